namespace NetworkSpeed.Core.Speeds;

/// <summary>
/// The highest speed that a driver reaches on each element, changing speed at a steady rate. Comparing the models' spot speeds
/// alone would invent a drop after every tangent too short to reach its speed on.
/// </summary>
internal static class SpeedProfile
{
    /// <param name="beforeKmh">The profile speed of the element before; null on the first.</param>
    /// <param name="nextTargetKmh">What a tangent must brake to; null on a curve and on the last element.</param>
    public static double SpeedKmh(double? beforeKmh, double targetKmh, double lengthM, double? nextTargetKmh, SpeedSettings settings)
    {
        if (beforeKmh is not { } before)
            return targetKmh;

        var changeKmh2 = 2 * settings.AccelerationMS2 * 3.6 * 3.6 * lengthM;
        var reachedKmh = Math.Min(targetKmh, Math.Sqrt((before * before) + changeKmh2));
        if (nextTargetKmh is not { } next)
            return reachedKmh;

        // A tangent too short to brake on passes the speed along, so that curve is compared with curve.
        if ((before * before) - (next * next) > changeKmh2)
            return before;
        return Math.Min(reachedKmh, Math.Sqrt(((before * before) + (next * next) + changeKmh2) / 2));
    }
}
