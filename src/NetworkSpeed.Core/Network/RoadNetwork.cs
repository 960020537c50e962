using NetworkSpeed.Core.Rows;

namespace NetworkSpeed.Core.Network;

/// <summary>What is screened and what is not. Together they account for every metre of the input.</summary>
internal sealed record RoadNetwork(IReadOnlyList<Chain> Chains, IReadOnlyList<SkippedPiece> Skipped);
