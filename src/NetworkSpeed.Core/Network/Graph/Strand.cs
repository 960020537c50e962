using NetworkSpeed.Core.Geometry;

namespace NetworkSpeed.Core.Network.Graph;

/// <summary>
/// An input line's place in a strand: its points are the strand's from <paramref name="FirstVertex"/> on.
/// </summary>
internal readonly record struct Piece(RoadLine Line, bool IsReversed, int FirstVertex)
{
    public int LastVertex => FirstVertex + Line.Points.Length - 1;

    /// <summary>One of the line's own per-point values, at a vertex of the strand.</summary>
    public double ValueAt(double[]? values, int vertex) =>
        values?[IsReversed ? LastVertex - vertex : vertex - FirstVertex] ?? double.NaN;
}

/// <summary>One input line, or several of one road sewn end to end. It has no repeated point.</summary>
internal sealed class Strand(GeoPoint[] points, Piece[] pieces, LineRole role)
{
    private List<Strand>? tied;

    public GeoPoint[] Points { get; } = points;

    public Piece[] Pieces { get; } = pieces;

    public LineRole Role { get; } = role;

    /// <summary>Measured on first use, since most lines of a network touch no screened road.</summary>
    public double[] StationsM => field ??= Stations.Of(Points);

    public double LengthM => StationsM[^1];

    /// <summary>Its position among the strands, which tells apart two that are alike in every way.</summary>
    public int Number { get; set; }

    /// <summary>It ends at a point where too many do for a junction, so it is taken to meet no other.</summary>
    public bool IsCrowded { get; set; }

    /// <summary>It is a copy or a carriageway, or has one. Which it is may depend on lines far away.</summary>
    public bool IsContested { get; set; }

    /// <summary>Its edges in order; none when it lies outside the graph.</summary>
    public Edge[] Edges { get; set; } = [];

    public RoadLine FirstLine => Pieces[0].Line;

    /// <summary>The strands given to <see cref="TieTo"/>.</summary>
    public IReadOnlyList<Strand> Tied => tied ?? (IReadOnlyList<Strand>)[];

    /// <summary>An order that depends on nothing but the strands themselves.</summary>
    public static int Compare(Strand a, Strand b)
    {
        for (var i = 0; i < Math.Min(a.Points.Length, b.Points.Length); i++)
        {
            if (Compare(a.Points[i], b.Points[i]) is var order and not 0)
                return order;
        }

        return a.Points.Length != b.Points.Length
            ? a.Points.Length - b.Points.Length
            : string.CompareOrdinal(a.FirstLine.SourceId, b.FirstLine.SourceId);
    }

    public static int Compare(GeoPoint a, GeoPoint b) =>
        a.LonDeg != b.LonDeg ? a.LonDeg.CompareTo(b.LonDeg) : a.LatDeg.CompareTo(b.LatDeg);

    /// <summary>Records that the fate of each depends on the whole of the other, and not only on what lies near.</summary>
    public void TieTo(Strand other)
    {
        if (other != this)
            (tied ??= []).Add(other);
    }

    public int SegmentAt(double stationM) => Stations.SegmentAt(StationsM, stationM);

    public double ShareOf(int segment, double stationM) =>
        (stationM - StationsM[segment]) / (StationsM[segment + 1] - StationsM[segment]);

    public double StationM(int segment, double share) =>
        share >= 1
            ? StationsM[segment + 1]
            : StationsM[segment] + (share * (StationsM[segment + 1] - StationsM[segment]));

    public GeoPoint PointAt(double stationM)
    {
        var i = SegmentAt(stationM);
        var share = ShareOf(i, stationM);
        return share >= 1 ? Points[i + 1]
            : share > 0 ? Ellipsoid.Between(Points[i], Points[i + 1], share)
            : Points[i];
    }

    /// <summary>The index of the piece that holds a segment.</summary>
    public int PieceOf(int segment)
    {
        int low = 0,
            high = Pieces.Length - 1;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = Pieces[middle].FirstVertex <= segment ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    public RoadTags TagsAt(double stationM) => Pieces[PieceOf(SegmentAt(stationM))].Line.Tags;

    /// <summary>
    /// The parts of input lines between two stations, in the order met from the first station to the second.
    /// </summary>
    public LinePart[] PartsBetween(double startM, double endM)
    {
        double fromM = Math.Min(startM, endM),
            toM = Math.Max(startM, endM);
        int first = PieceOf(SegmentAt(fromM)),
            last = PieceOf(SegmentAt(Math.BitDecrement(toM)));
        var parts = new LinePart[last - first + 1];
        for (var i = first; i <= last; i++)
        {
            parts[startM <= endM ? i - first : last - i] = new(
                this,
                Pieces[i],
                Math.Max(fromM, StationsM[Pieces[i].FirstVertex]),
                Math.Min(toM, StationsM[Pieces[i].LastVertex])
            );
        }

        return parts;
    }
}

/// <summary>A point with its height and measure, NaN where it has none.</summary>
internal readonly record struct SurveyedPoint(GeoPoint Point, double ElevationM, double Measure);

/// <summary>The part of one input line between two stations of its strand.</summary>
internal readonly record struct LinePart(Strand Strand, Piece Piece, double FromM, double ToM)
{
    /// <summary>Replaces a list's content with the part's vertices, in the strand's direction.</summary>
    public void CopyTo(List<SurveyedPoint> vertices)
    {
        vertices.Clear();
        var stationsM = Strand.StationsM;
        var next = (FromM == stationsM[Piece.FirstVertex] ? Piece.FirstVertex : Strand.SegmentAt(FromM)) + 1;
        vertices.Add(At(next - 1, FromM));
        for (; stationsM[next] < ToM; next++)
            vertices.Add(At(next));
        vertices.Add(At(next - 1, ToM));
    }

    private SurveyedPoint At(int i) =>
        new(Strand.Points[i], Piece.ValueAt(Piece.Line.ElevationsM, i), Piece.ValueAt(Piece.Line.Measures, i));

    private SurveyedPoint At(int i, double stationM)
    {
        var share = Strand.ShareOf(i, stationM);
        SurveyedPoint a = At(i),
            b = At(i + 1);
        return share <= 0 ? a
            : share >= 1 ? b
            : new(
                Strand.PointAt(stationM),
                double.Lerp(a.ElevationM, b.ElevationM, share),
                double.Lerp(a.Measure, b.Measure, share)
            );
    }
}
