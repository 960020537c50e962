using NetworkSpeed.Core.Crashes;
using NetworkSpeed.Core.Network;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Storage.Integrity;
using NetworkSpeed.Storage.Schema;

namespace NetworkSpeed.Storage.Publishing;

/// <summary>What a run is to show, apart from the results of its chains.</summary>
/// <param name="Run">Its id is 0 when it has no row yet.</param>
/// <param name="Chains">Every chain of the network.</param>
/// <param name="KeepRuns">Null leaves it as it was last stated for the store.</param>
/// <param name="MaxLossShare">The share of the screened length that may vanish before the run is held back.</param>
internal sealed record Publication(
    Run Run,
    IReadOnlyList<StoredChain> Chains,
    IReadOnlyList<Renumbering> Renumberings,
    IReadOnlyList<SkippedPiece> Skipped,
    int? KeepRuns,
    double MaxLossShare
)
{
    public IReadOnlyList<LineIssue> LineIssues { get; init; } = [];

    public IReadOnlyList<NearbyRoad> NearbyRoads { get; init; } = [];

    public CrashRecords? Crashes { get; init; }

    /// <summary>Whether any chain has heights, and so may have an impossible grade.</summary>
    public bool HasHeights { get; init; }

    /// <summary>As it was found when the run was planned.</summary>
    public Damage Damage { get; init; } = Damage.None;

    /// <summary>Chains that this run screens although the store may hold them.</summary>
    public IReadOnlyList<string> Recomputed { get; init; } = [];
}

/// <summary>
/// A stored chain whose input features now have other ids, as when a row is added above them in a shapefile.
/// </summary>
internal sealed record Renumbering(string ChainId, string SourcesHash, IReadOnlyList<ChainSpan> Spans);

/// <summary>The outcome of one batch of chains.</summary>
internal sealed record ScreenedBatch(IReadOnlyList<ScreenedChain> Screened, IReadOnlyList<FailedChain> Failed)
{
    /// <summary>The chains whose rows a worker has put on the shelves.</summary>
    public IReadOnlyList<string> Shelved { get; init; } = [];

    public ScreenedBatch AsShelved() =>
        new([], Failed) { Shelved = [.. Screened.Select(chain => chain.Chain.ChainId)] };
}

internal sealed record ScreenedChain(StoredChain Chain, ChainResult Result)
{
    /// <summary>Fills in what the chain's row says of its result.</summary>
    public static ScreenedChain Of(StoredChain key, ChainResult result)
    {
        List<string> otherNames =
        [
            .. result.Elements.Select(row => row.RoadRef).Where(name => name != key.RoadRef).Distinct(),
        ];
        var chain = key with
        {
            GoodCurves = result.Elements.Count(row => row is { Kind: ElementKind.Curve, Consistency: Rating.Good }),
            Checksum = Checksums.Of(result),
            OtherNames = otherNames.Count == 0 ? null : string.Join('\n', otherNames),
        };
        return new(chain, result);
    }
}

internal sealed record FailedChain(string ChainId, SkippedPiece Skipped);

/// <summary>A run that would lose too much of the network, most likely because its input is incomplete.</summary>
internal sealed class HeldBackException(string message) : Exception(message);
