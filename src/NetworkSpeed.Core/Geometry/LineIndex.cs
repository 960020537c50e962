using System.Runtime.InteropServices;
using NetworkSpeed.Core.Spooling;

namespace NetworkSpeed.Core.Geometry;

/// <summary>A place on one of the lines of a <see cref="LineIndex"/>.</summary>
/// <param name="Ahead">The line's direction there, east and north, of any length.</param>
internal readonly record struct LineHit(int Line, double StationM, double DistanceM, PlanePoint Ahead);

/// <summary>
/// Finds the lines near a point, through a sorted grid of short runs of segments. A query allocates nothing and any
/// number of threads may ask at once. NetTopologySuite's STRtree needs an object for each run and for each query.
/// </summary>
internal sealed class LineIndex
{
    private const int RunLength = 8;
    private const double CellDeg = 0.004;
    private const long CellsPerRow = 1 << 20;

    private readonly Func<int, GeoPoint[]> pointsOf;
    private readonly BoundedCache<double[]> stationsM = new();
    private readonly List<long> cells = [];
    private readonly List<SegmentRun> runs = [];

    public LineIndex(IReadOnlyList<GeoPoint[]> lines)
        : this(lines.Count, line => lines[line]) { }

    /// <param name="pointsOf">Asked whenever a line is needed, so that the lines need not be in memory.</param>
    public LineIndex(int count, Func<int, GeoPoint[]> pointsOf)
    {
        this.pointsOf = pointsOf;
        HashSet<long> crossed = [];
        for (var line = 0; line < count; line++)
        {
            var points = pointsOf(line);
            for (var first = 0; first < points.Length - 1; first += RunLength)
            {
                CellsUnder(points.AsSpan(first, Math.Min(RunLength + 1, points.Length - first)), crossed);
                foreach (var cell in crossed)
                {
                    cells.Add(cell);
                    runs.Add(new(line, first));
                }
            }
        }
        CollectionsMarshal.AsSpan(cells).Sort(CollectionsMarshal.AsSpan(runs));
    }

    /// <summary>Replaces a list's content with the nearest place of each run within reach, nearest first.</summary>
    public void Near(GeoPoint point, double reachM, List<LineHit> hits)
    {
        hits.Clear();
        var scale = Ellipsoid.MetresPerDegree(point.LatDeg);
        var reachLonDeg = Math.Min(1, reachM / scale.XM);
        var reachLatDeg = reachM / scale.YM;
        for (var row = Step(point.LatDeg - reachLatDeg); row <= Step(point.LatDeg + reachLatDeg); row++)
        {
            var last = (row * CellsPerRow) + Step(point.LonDeg + reachLonDeg);
            var i = FirstFrom((row * CellsPerRow) + Step(point.LonDeg - reachLonDeg));
            for (; i < cells.Count && cells[i] <= last; i++)
            {
                if (NearestOn(runs[i], point, scale, reachM) is { } hit && !hits.Contains(hit))
                    hits.Add(hit);
            }
        }
        hits.Sort(static (a, b) => (a.DistanceM, a.Line, a.StationM).CompareTo((b.DistanceM, b.Line, b.StationM)));
    }

    /// <param name="hits">Working space.</param>
    public bool IsNear(GeoPoint point, double reachM, List<LineHit> hits)
    {
        Near(point, reachM, hits);
        return hits.Count > 0;
    }

    private static long Step(double deg) => (long)Math.Floor(deg / CellDeg);

    // A long segment is taken in parts, so that it fills the cells along it and not its whole box.
    private static void CellsUnder(ReadOnlySpan<GeoPoint> points, HashSet<long> crossed)
    {
        crossed.Clear();
        for (var i = 1; i < points.Length; i++)
        {
            var (a, b) = (points[i - 1], points[i]);
            var parts =
                1 + (int)(Math.Min(Math.Abs(b.LonDeg - a.LonDeg) % 359, Math.Abs(b.LatDeg - a.LatDeg)) / CellDeg);
            for (var part = 0; part < parts; part++)
            {
                var box = GeoBox.Around([
                    Ellipsoid.Between(a, b, (double)part / parts),
                    Ellipsoid.Between(a, b, (part + 1.0) / parts),
                ]);
                if (box.EastDeg - box.WestDeg > 180)
                    continue;
                for (var row = Step(box.SouthDeg); row <= Step(box.NorthDeg); row++)
                {
                    for (var column = Step(box.WestDeg); column <= Step(box.EastDeg); column++)
                        crossed.Add((row * CellsPerRow) + column);
                }
            }
        }
    }

    private int FirstFrom(long cell)
    {
        var (low, high) = (0, cells.Count);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = cells[middle] < cell ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    private LineHit? NearestOn(SegmentRun run, GeoPoint point, PlanePoint scale, double reachM)
    {
        var points = pointsOf(run.Line);
        var nearest = new NearestPoint(-1, 0, reachM);
        PlanePoint ahead = default;
        var start = Offset(points[run.First]);
        for (var i = run.First; i < Math.Min(run.First + RunLength, points.Length - 1); i++)
        {
            var end = Offset(points[i + 1]);
            var candidate = Segments.Nearest(start * -1, end - start);
            if (candidate.DistanceM <= nearest.DistanceM)
                (nearest, ahead) = (candidate with { Segment = i }, end - start);
            start = end;
        }
        if (nearest.Segment < 0)
            return null;

        var stations = stationsM.Find(run.Line)
            ?? stationsM.Add(run.Line, Stations.Of(points), sizeof(double) * points.Length);
        var stationM = double.Lerp(stations[nearest.Segment], stations[nearest.Segment + 1], nearest.Share);
        return new(run.Line, stationM, nearest.DistanceM, ahead);

        PlanePoint Offset(GeoPoint to) =>
            new((to.LonDeg - point.LonDeg) * scale.XM, (to.LatDeg - point.LatDeg) * scale.YM);
    }

    private readonly record struct SegmentRun(int Line, int First);
}
