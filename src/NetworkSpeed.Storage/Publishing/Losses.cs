using NetworkSpeed.Core.Rows;

namespace NetworkSpeed.Storage.Publishing;

/// <summary>Sees when a run has much less than the one before, most likely because an input is incomplete.</summary>
internal static class Losses
{
    /// <summary>Opens the error of a run that lost too much.</summary>
    public const string HeldBack = "Held back: ";

    /// <summary>Someone who typed the command is warned from this loss on.</summary>
    private const double NotableShare = 0.2;

    private const string Advice =
        "Check that it is whole. If the loss is real, run `networkspeed screen --config FILE` once, or raise max_loss_share.";

    /// <summary>Returns a warning for each table that covers far less than it did.</summary>
    /// <exception cref="HeldBackException">More than the share is lost.</exception>
    public static List<string> Check(Run? previous, Run run, double maxLossShare)
    {
        if (previous is null)
            return [];
        if (run.ScreenedKm < previous.ScreenedKm * (1 - maxLossShare))
            throw new HeldBackException(
                $"{HeldBack}it would screen {run.ScreenedKm:N1} km of its input where run {previous.Id} screened {previous.ScreenedKm:N1} km. {Advice}"
            );

        List<string> warnings = [];
        var earlier = previous.CoveredLengths();
        foreach (var table in run.CoveredLengths())
        {
            var same = earlier.Where(other => other.Table == table.Table).ToList();
            if ((same.Find(other => other.File == table.File) ?? (same is [var only] ? only : null)) is not { } before)
                continue;
            var loss =
                $"{table.File} covers {table.Share:0.#%} of the screened length, where in run {previous.Id} it covered {before.Share:0.#%}.";
            if (table.Share < before.Share * (1 - maxLossShare))
                throw new HeldBackException($"{HeldBack}{loss} {Advice}");
            if (table.Share < before.Share * (1 - NotableShare))
                warnings.Add($"{loss} Check that it is whole.");
        }
        return warnings;
    }
}
