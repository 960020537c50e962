using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Spooling;

namespace NetworkSpeed.Core.Network;

/// <summary>One line of the input, or one part of a multi-line, with two points or more.</summary>
/// <param name="SourceId">The feature's own id, or else its position in the file.</param>
internal sealed record RoadLine(string SourceId, GeoPoint[] Points, RoadTags Tags)
{
    private Spooled<GeoPoint> points = new(Points);
    private Spooled<double> elevationsM;
    private Spooled<double> measures;

    public GeoPoint[] Points
    {
        get => points.Values!;
        init => points = new(value);
    }

    /// <summary>Z of each point, NaN where it has none; null when no point has one.</summary>
    public double[]? ElevationsM
    {
        get => elevationsM.Values;
        init => elevationsM = new(value);
    }

    /// <summary>M of each point in the file's own unit, NaN where it has none; null when none has one.</summary>
    public double[]? Measures
    {
        get => measures.Values;
        init => measures = new(value);
    }

    /// <summary>Its position in the part of the network that it was loaded for. Pieces cut from it keep that.</summary>
    public int Number { get; private init; }

    /// <summary>The line through some of its vertices.</summary>
    public RoadLine Only(int[] kept) =>
        this with
        {
            Points = Array.ConvertAll(kept, i => Points[i]),
            ElevationsM = ElevationsM is null ? null : Array.ConvertAll(kept, i => ElevationsM[i]),
            Measures = Measures is null ? null : Array.ConvertAll(kept, i => Measures[i]),
        };

    /// <summary>With its vertices in the spool, if that is in use.</summary>
    public RoadLine In(Spool spool) =>
        !spool.IsInUse
            ? this
            : this with
            {
                points = points.In(spool),
                elevationsM = elevationsM.In(spool),
                measures = measures.In(spool),
            };

    /// <summary>With its vertices in memory.</summary>
    public RoadLine Loaded(int number) =>
        this with
        {
            Points = Points,
            ElevationsM = ElevationsM,
            Measures = Measures,
            Number = number,
        };

    /// <summary>Keeps the changes made to the array that <see cref="Points"/> gave.</summary>
    public void SavePoints(GeoPoint[] changed) => points.Save(changed);

    /// <summary>Keeps the changes made to the array that <see cref="ElevationsM"/> gave.</summary>
    public void SaveElevations(double[] changedM) => elevationsM.Save(changedM);

    /// <summary>As a row of <c>nearby_roads</c>, whose vertices stay where they are.</summary>
    public Rows.NearbyRoad AsNearby() => new(points) { RoadRef = Tags.Ref, RoadName = Tags.Name };
}
