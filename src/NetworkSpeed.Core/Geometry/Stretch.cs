namespace NetworkSpeed.Core.Geometry;

/// <summary>The part of a line between two stations.</summary>
internal readonly record struct Stretch(double FromM, double ToM)
{
    public double OverlapM(double fromM, double toM) => Math.Max(0, Math.Min(ToM, toM) - Math.Max(FromM, fromM));
}
