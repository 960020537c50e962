using System.ComponentModel;
using NetworkSpeed.Core.Geometry;

namespace NetworkSpeed.Core.Rows;

/// <summary>A homogeneous section: a row of <c>sections</c>.</summary>
internal sealed record RatedSection : ILineRow
{
    [DisplayName("Section")]
    public string SectionId { get; init; } = "";

    [DisplayName("Chain")]
    public string ChainId { get; init; } = "";

    [DisplayName("Road")]
    public string RoadRef { get; init; } = "";

    [DisplayName("Road class")]
    public string RoadClass { get; init; } = "";

    [DisplayName("From (m)")]
    public double FromM { get; init; }

    [DisplayName("To (m)")]
    public double ToM { get; init; }

    [DisplayName("Length (m)")]
    public double LengthM { get; init; }

    [DisplayName("Curvature change rate (gon/km)")]
    public double CcrGonKm { get; init; }

    [DisplayName("Bendiness (°/km)")]
    public double BendinessDegKm { get; init; }

    [DisplayName("Design speed (km/h)")]
    public double DesignSpeedKmh { get; init; }

    [DisplayName("Source of design speed")]
    public DesignSpeedSource DesignSpeedSource { get; init; }

    [DisplayName("Mean free-flow speed, Lobo (km/h)")]
    public double? FreeFlowSpeedKmh { get; init; }

    [DisplayName("Environmental speed (km/h)")]
    public double? EnvironmentalSpeedKmh { get; init; }

    public GeoPoint[] Line { get; set; } = [];
}
