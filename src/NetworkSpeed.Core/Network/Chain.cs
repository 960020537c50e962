using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Network.Attributes;
using NetworkSpeed.Core.Notes;
using NetworkSpeed.Core.Spooling;

namespace NetworkSpeed.Core.Network;

/// <summary>
/// An unbroken stretch of one road: the unit of work. Its result depends on nothing else but the settings.
/// Stations are those of a <see cref="Centreline"/> through <paramref name="Points"/>.
/// </summary>
/// <param name="Spans">Tile the chain, in order.</param>
internal sealed record Chain(string RoadRef, string RoadClass, GeoPoint[] Points, IReadOnlyList<ChainSpan> Spans)
{
    public const string NoRef = "no ref";

    private Spooled<GeoPoint> points = new(Points);
    private Spooled<double> measures;

    public GeoPoint[] Points
    {
        get => points.Values!;
        init => points = new(value);
    }

    /// <summary>Stations of at-grade junctions with public roads, ascending; a crossroads is one.</summary>
    public double[] JunctionsM { get; init; } = [];

    /// <summary>Where the chain runs along one arm of a traffic island, whose swerve is no curve.</summary>
    public Stretch[] Islands { get; init; } = [];

    /// <summary>Where the line steps sideways, which is no curve either; ascending.</summary>
    public Stretch[] Steps { get; init; } = [];

    /// <summary>Stations beside which faulty vertices were left out.</summary>
    public double[] MendsM { get; init; } = [];

    /// <summary>The road's height; null when unknown throughout.</summary>
    public ElevationProfile? Elevation { get; init; }

    /// <summary>
    /// M of each point, as in <see cref="RoadLine.Measures"/>. It places attributes and does not enter the result.
    /// </summary>
    public double[]? Measures
    {
        get => measures.Values;
        init => measures = new(value);
    }

    /// <summary>The agency's km posts; null where nothing ties the chain to any.</summary>
    public PostScale? Posts { get; init; }

    [System.Text.Json.Serialization.JsonIgnore]
    public double LengthM => Spans[^1].ToM;

    /// <summary>The road has no ref, so <see cref="RoadRef"/> is only its commonest name.</summary>
    public bool IsUnnumbered { get; init; }

    public static LineIndex IndexOf(IReadOnlyList<Chain> chains) => new(chains.Count, i => chains[i].Points);

    /// <summary>What to call the road where it has these tags.</summary>
    public string LabelOf(RoadTags tags) =>
        !IsUnnumbered ? RoadRef
        : string.IsNullOrWhiteSpace(tags.Name) ? NoRef
        : tags.Name;

    /// <summary>With all that it has for each vertex in the spool, if that is in use.</summary>
    public Chain In(Spool spool) =>
        !spool.IsInUse
            ? this
            : this with
            {
                points = points.In(spool),
                measures = measures.In(spool),
                Elevation = Elevation?.In(spool),
                Posts = Posts?.In(spool),
            };

    /// <summary>With all that the screening reads in memory.</summary>
    public Chain Loaded() =>
        this with
        {
            Points = Points,
            Elevation = Elevation is { } heights
                ? new(heights.StationsM, heights.HeightsM, heights.IsFromTerrain)
                : null,
            Posts = Posts is { } posts ? new(posts.StationsM, posts.Km) : null,
        };

    public bool HasFaultBetween(double fromM, double toM)
    {
        foreach (var step in Steps)
        {
            if (step.OverlapM(fromM, toM) > 0)
                return true;
        }
        return Stations.CountUpTo(MendsM, toM) > Stations.CountUpTo(MendsM, fromM);
    }
}

/// <summary>The part of a chain that lies on one input feature and has one set of attributes.</summary>
internal sealed record ChainSpan(double FromM, double ToM, string SourceId, RoadTags Tags)
{
    /// <summary>What was assumed to carry the chain over this part.</summary>
    public NoteList Notes { get; init; } = NoteList.Empty;
}
