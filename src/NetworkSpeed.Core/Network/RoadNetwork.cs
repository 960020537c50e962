using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Spooling;

namespace NetworkSpeed.Core.Network;

/// <summary>What is screened and what is not. Together they account for every metre of the input.</summary>
internal sealed record RoadNetwork(IReadOnlyList<Chain> Chains, IReadOnlyList<SkippedPiece> Skipped)
{
    /// <summary>Where the input is not a driven curve.</summary>
    public IReadOnlyList<LineIssue> Issues { get; init; } = [];

    /// <summary>Roads of no class, and side roads, that lie near a chain.</summary>
    public IReadOnlyList<NearbyRoad> NearbyRoads { get; init; } = [];

    /// <summary>The attributions that the licences of the side roads ask for.</summary>
    public IReadOnlyList<string> SideCredits { get; init; } = [];

    /// <summary>Where the vertices are kept, if they are too many for memory.</summary>
    public Spool Spool { get; init; } = Spool.Unlimited;
}
