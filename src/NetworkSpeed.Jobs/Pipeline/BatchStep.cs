using NetworkSpeed.Core.Network;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Screening;
using NetworkSpeed.Storage.Publishing;
using NetworkSpeed.Storage.Schema;

namespace NetworkSpeed.Jobs.Pipeline;

/// <summary>Chains with all that screening them needs, so that any machine can do it.</summary>
/// <param name="Methods">By road class.</param>
internal sealed record Batch(
    string MethodVersion,
    IReadOnlyDictionary<string, ClassMethod> Methods,
    IReadOnlyList<KeyedChain> Chains
);

internal sealed record KeyedChain(StoredChain Key, Chain Chain);

/// <summary>The second step of a run: screens a batch. It is a pure function, and so safe to repeat.</summary>
internal static class BatchStep
{
    public const string FailureReason = "could not be fitted";

    public static ScreenedBatch Screen(Batch batch)
    {
        if (batch.MethodVersion != Versions.Method)
            throw new InvalidOperationException(
                $"The run was planned by version {batch.MethodVersion} and this is {Versions.Method}. Upgrade every machine."
            );

        List<ScreenedChain> screened = [];
        List<FailedChain> failed = [];
        foreach (var (key, chain) in batch.Chains)
        {
            try
            {
                screened.Add(
                    ScreenedChain.Of(
                        key,
                        Checked(ChainScreener.Screen(chain.Loaded(), key.ChainId, batch.Methods[chain.RoadClass]))
                    )
                );
            }
            catch (ArithmeticException error)
            {
                // Any other exception is a fault of ours, and fails the run.
                failed.Add(new(key.ChainId, Skip(key, chain, error.Message)));
            }
        }

        return new(screened, failed);
    }

    // A NaN would fail the whole run at the store, or be stored as if unknown.
    private static ChainResult Checked(ChainResult result) =>
        result.Elements.All(row =>
            double.IsFinite(
                row.LengthM
                    + row.GradePct
                    + row.PavedWidthM
                    + row.ClearanceM
                    + row.BendinessDegKm
                    + row.DesignSpeedKmh
                    + (row.RadiusM ?? 0)
                    + (row.RadiusSdM ?? 0)
                    + (row.V85Kmh ?? 0)
                    + (row.MeanSpeedKmh ?? 0)
                    + (row.ProfileV85Kmh ?? 0)
            )
        )
            ? result
            : throw new ArithmeticException("A radius or a speed is not a finite number.");

    private static SkippedPiece Skip(StoredChain key, Chain chain, string cause) =>
        new()
        {
            RoadRef = chain.RoadRef,
            Reason = FailureReason,
            LengthM = key.LengthM,
            Pieces = 1,
            SourceIds = ChainSpans.SourceIds(chain.Spans, 0, key.LengthM),
            Notes = cause,
            Line = chain.Points,
        };
}
