using System.ComponentModel;
using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Spooling;

namespace NetworkSpeed.Core.Rows;

/// <summary>A line near a site that was not screened, for context: a row of <c>nearby_roads</c>.</summary>
internal sealed record NearbyRoad : ILineRow
{
    private Spooled<GeoPoint> line;

    public NearbyRoad() { }

    public NearbyRoad(Spooled<GeoPoint> line) => this.line = line;

    [DisplayName("Road")]
    public string? RoadRef { get; init; }

    [DisplayName("Road name")]
    public string? RoadName { get; init; }

    public GeoPoint[] Line
    {
        get => line.Values ?? [];
        set => line = new(value);
    }

    /// <summary>With its vertices in the spool, if that is in use.</summary>
    public NearbyRoad In(Spool spool) => spool.IsInUse ? this with { line = line.In(spool) } : this;
}
