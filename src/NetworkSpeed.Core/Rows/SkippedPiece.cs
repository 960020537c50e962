using System.ComponentModel;
using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Spooling;

namespace NetworkSpeed.Core.Rows;

/// <summary>Input that was not screened: a row of <c>skipped</c>.</summary>
internal sealed record SkippedPiece : ILineRow
{
    private Spooled<GeoPoint> line;

    [DisplayName("Road")]
    public string? RoadRef { get; init; }

    [DisplayName("Reason")]
    public string Reason { get; init; } = "";

    [DisplayName("Length (m)")]
    public double LengthM { get; init; }

    [DisplayName("Pieces")]
    public long Pieces { get; init; }

    [DisplayName("Input features")]
    public string SourceIds { get; init; } = "";

    [DisplayName("Notes")]
    public string? Notes { get; init; }

    public GeoPoint[] Line
    {
        get => line.Values ?? [];
        set => line = new(value);
    }

    /// <summary>With its vertices in the spool, if that is in use.</summary>
    public SkippedPiece In(Spool spool) => spool.IsInUse ? this with { line = line.In(spool) } : this;
}
