using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Speeds;

namespace NetworkSpeed.Core.Calibration;

/// <summary>An input that a site can have, from a column of its own or from the screened element that it lies on.</summary>
/// <param name="With">Sets it from a number; a flag, and a left-hand curve, are 1.</param>
internal sealed record SiteInput(ModelInput Input, Func<SpeedInputs, double, SpeedInputs> With, Func<RatedElement, double?> OfElement)
{
    public static readonly IReadOnlyList<SiteInput> All =
    [
        new(ModelInput.Radius, (x, value) => x with { RadiusM = value }, row => row.RadiusM),
        new(ModelInput.Side, (x, value) => x with { Side = value > 0 ? Side.Left : Side.Right }, row => row.Side switch { null => null, Side.Left => 1, _ => 0 }),
        new(ModelInput.Length, (x, value) => x with { LengthM = value }, row => row.LengthM),
        new(ModelInput.Grade, (x, value) => x with { GradePct = value }, row => row.GradePct),
        new(ModelInput.PavedWidth, (x, value) => x with { PavedWidthM = value }, row => row.PavedWidthM),
        new(ModelInput.LaneWidth, (x, value) => x with { LaneWidthM = value }, row => row.LaneWidthM),
        new(ModelInput.ShoulderWidth, (x, value) => x with { ShoulderWidthM = value }, row => row.ShoulderWidthM),
        new(ModelInput.Clearance, (x, value) => x with { ClearanceM = value }, row => row.ClearanceM),
        new(ModelInput.Bendiness, (x, value) => x with { BendinessDegKm = value }, row => row.BendinessDegKm),
        new(ModelInput.Intersections, (x, value) => x with { IntersectionsPerKm = value }, row => row.IntersectionsPerKm),
        new(ModelInput.Visibility, (x, value) => x with { ConstrainedVisibility = value > 0 }, row => row.ConstrainedVisibility ? 1 : 0),
        new(ModelInput.SectionCcr, (x, value) => x with { SectionCcrGonKm = value }, _ => null),
    ];

    public Site Set(Site site, double value) => site with { Inputs = With(site.Inputs, value), Known = [.. site.Known.Union([Input])] };

    /// <summary>Whether the screening filled in a default, as the element's notes tell.</summary>
    public bool IsAssumedOn(RatedElement element) => element.Notes?.Contains($"{Input.Label} assumed", StringComparison.Ordinal) == true;
}
