namespace NetworkSpeed.Core.Alignment;

/// <summary>
/// The prior on a curve's length, without which a curve drawn with one or two vertices collapses to a false sharp radius.
/// It is log-normal about the lengths of the curves nearby, since a hill road's are short and a main road's long.
/// </summary>
internal static class CurveLengths
{
    /// <summary>The median on rural two-lane roads, before anything is known of this one.</summary>
    public const double UsualM = 110;

    private const int ReachBends = 8;

    /// <summary>How many standard deviations a bend's length is from the usual.</summary>
    public static double Deviation(in Bend bend) => Math.Log(2 * bend.HalfM / bend.UsualLengthM) / SdOfLog(bend);

    /// <summary>Wider above: an unusually long curve has vertices enough to speak for it.</summary>
    public static double SdOfLog(in Bend bend) => 2 * bend.HalfM < bend.UsualLengthM ? 0.72 : 1.2;

    /// <summary>Sets each bend's usual length from the other bends near it. Slight ones count for little, as their length is a guess.</summary>
    public static void Learn(Span<Bend> bends)
    {
        RunningSum weights = new(bends.Length), logs = new(bends.Length);
        for (var k = 0; k < bends.Length; k++)
        {
            var turnRad = bends[k].IsEnd ? 0 : Math.Abs(bends[k].TurnRad(bends[k - 1], bends[k + 1]));
            var weight = Math.Min(1, turnRad / 0.2);
            weights.Add(weight);
            logs.Add(bends[k].IsEnd ? 0 : weight * Math.Log(2 * bends[k].HalfM / UsualM));
        }

        for (var k = 0; k < bends.Length; k++)
        {
            var weight = weights.Around(k, ReachBends) - weights.Around(k, 0) + 1.5;
            bends[k].UsualLengthM = UsualM * Math.Exp((logs.Around(k, ReachBends) - logs.Around(k, 0)) / weight);
        }
    }
}
