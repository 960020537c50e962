using System.ComponentModel;
using NetworkSpeed.Core.Geometry;

namespace NetworkSpeed.Core.Rows;

/// <summary>Input that was not screened: a row of <c>skipped</c>.</summary>
internal sealed record SkippedPiece : ILineRow
{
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

    public GeoPoint[] Line { get; set; } = [];
}
