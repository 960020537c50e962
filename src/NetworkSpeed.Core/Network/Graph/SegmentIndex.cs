using NetworkSpeed.Core.Geometry;

namespace NetworkSpeed.Core.Network.Graph;

/// <summary>
/// A segment of one strand, and a segment of another (or a far part of the same) that may lie near it.
/// </summary>
internal readonly record struct NearPair(int Segment, Strand Other, int OtherSegment);

/// <summary>
/// Finds the segments near a strand: a packed R-tree over short runs of segments in Z-order, on whole-number
/// coordinates. Indexing runs keeps it small, and keeps a query local however long a strand is.
/// </summary>
internal sealed class SegmentIndex
{
    private const int RunLength = 8;
    private const int Fanout = 8;
    private const double UnitsPerDeg = 1e7;

    private readonly SegmentRange[] runs;
    private readonly List<Box[]> levels = [];

    public SegmentIndex(IReadOnlyList<Strand> strands)
    {
        var count = strands.Sum(strand => (strand.Points.Length + RunLength - 2) / RunLength);
        var (unsorted, boxes, keys, order) = (
            new SegmentRange[count],
            new Box[count],
            new ulong[count],
            new int[count]
        );
        var next = 0;
        foreach (var strand in strands)
        {
            foreach (var run in RunsOf(strand))
            {
                var box = run.Box;
                (unsorted[next], boxes[next], keys[next], order[next]) = (
                    run,
                    box,
                    ZOrder.Of(box.West, box.South),
                    next++
                );
            }
        }

        Array.Sort(keys, order);
        runs = Array.ConvertAll(order, i => unsorted[i]);
        levels.Add(Array.ConvertAll(order, i => boxes[i]));
        while (levels[^1] is { Length: > Fanout } children)
        {
            levels.Add(new Box[(children.Length + Fanout - 1) / Fanout]);
            for (var i = 0; i < children.Length; i += Fanout)
                levels[^1][i / Fanout] = Box.Around(children.AsSpan(i, Math.Min(Fanout, children.Length - i)));
        }
    }

    /// <summary>
    /// Replaces a list's content with every pair of segments within reach of each other, and some a little further.
    /// </summary>
    public void FindNear(Strand strand, double reachM, List<NearPair> pairs)
    {
        pairs.Clear();
        List<int> found = [];
        Span<Box> reaches = stackalloc Box[RunLength];
        foreach (var run in RunsOf(strand))
        {
            var scale = Ellipsoid.MetresPerDegree(strand.Points[run.First].LatDeg);
            int east = (int)Math.Min(1e6, 2 + (1.05 * reachM / scale.XM * UnitsPerDeg)),
                north = (int)(2 + (reachM / scale.YM * UnitsPerDeg));
            for (var i = run.First; i < run.End; i++)
                reaches[i - run.First] = Box.Of(strand.Points, i).Grown(east, north);
            var reach = Box.Around(reaches[..(run.End - run.First)]);
            found.Clear();
            Search(reach, levels.Count - 1, 0, found);
            foreach (var hit in found)
            {
                var (other, first, end) = runs[hit];

                // Against itself, a strand is searched ahead only, and past the segments that merely follow on.
                for (var j = other == strand ? Math.Max(first, run.First + 2) : first; j < end; j++)
                {
                    var box = Box.Of(other.Points, j);
                    if (!box.Meets(reach))
                        continue;
                    for (var i = run.First; i < run.End; i++)
                    {
                        if (
                            box.Meets(reaches[i - run.First])
                            && (other != strand || strand.StationsM[j] - strand.StationsM[i + 1] > 4 * reachM)
                        )
                            pairs.Add(new(i, other, j));
                    }
                }
            }
        }
    }

    private static IEnumerable<SegmentRange> RunsOf(Strand strand)
    {
        for (var first = 0; first < strand.Points.Length - 1; first += RunLength)
            yield return new(strand, first, Math.Min(first + RunLength, strand.Points.Length - 1));
    }

    private void Search(Box box, int level, int first, List<int> found)
    {
        var boxes = levels[level];
        for (var i = first; i < Math.Min(first + Fanout, boxes.Length); i++)
        {
            if (!box.Meets(boxes[i]))
                continue;
            if (level == 0)
                found.Add(i);
            else
                Search(box, level - 1, i * Fanout, found);
        }
    }

    private readonly record struct SegmentRange(Strand Strand, int First, int End)
    {
        public Box Box
        {
            get
            {
                var box = Box.Of(Strand.Points[First]);
                for (var i = First + 1; i <= End; i++)
                    box = Box.Union(box, Box.Of(Strand.Points[i]));
                return box;
            }
        }
    }

    private readonly record struct Box(int West, int South, int East, int North)
    {
        public static Box Of(GeoPoint point)
        {
            int x = (int)(point.LonDeg * UnitsPerDeg),
                y = (int)(point.LatDeg * UnitsPerDeg);
            return new(x, y, x, y);
        }

        public static Box Of(GeoPoint[] points, int segment) => Union(Of(points[segment]), Of(points[segment + 1]));

        public static Box Around(ReadOnlySpan<Box> boxes)
        {
            var around = boxes[0];
            foreach (var box in boxes)
                around = Union(around, box);
            return around;
        }

        public static Box Union(Box a, Box b) =>
            new(
                Math.Min(a.West, b.West),
                Math.Min(a.South, b.South),
                Math.Max(a.East, b.East),
                Math.Max(a.North, b.North)
            );

        public Box Grown(int east, int north) => new(West - east, South - north, East + east, North + north);

        public bool Meets(Box other) =>
            West <= other.East & other.West <= East & South <= other.North & other.South <= North;
    }
}
