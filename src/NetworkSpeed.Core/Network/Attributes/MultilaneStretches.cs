using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Rows;

namespace NetworkSpeed.Core.Network.Attributes;

/// <summary>Takes out of the chains what an inventory says has too many lanes for a two-lane road's models.</summary>
internal static class MultilaneStretches
{
    public static RoadNetwork TakeOut(RoadNetwork network, NetworkSettings settings)
    {
        List<Chain> chains = [];
        List<SkippedPiece> skipped = [.. network.Skipped];
        foreach (var chain in network.Chains)
        {
            if (!chain.Spans.Any(IsWide))
            {
                chains.Add(chain);
                continue;
            }

            var line = new Centreline(chain.Points);
            for (int first = 0, last = 0; first < chain.Spans.Count; first = ++last)
            {
                while (last + 1 < chain.Spans.Count && IsWide(chain.Spans[last + 1]) == IsWide(chain.Spans[first]))
                    last++;
                var (fromM, toM) = (chain.Spans[first].FromM, chain.Spans[last].ToM);
                var reason =
                    IsWide(chain.Spans[first]) ? SkipReason.Multilane
                    : toM - fromM < settings.MinChainM ? SkipReason.TooShort
                    : null;
                if (reason is null)
                    chains.Add(chain.Between(line, fromM, toM).In(network.Spool));
                else
                    skipped.Add(chain.Skipped(line, fromM, toM, reason).In(network.Spool));
            }
        }
        return network with { Chains = chains, Skipped = skipped };

        bool IsWide(ChainSpan span) => span.Tags.Lanes > settings.MaxLanes;
    }
}
