using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Spooling;

namespace NetworkSpeed.Core.Network.Parts;

/// <summary>
/// Chains a network one district at a time, with the result of chaining it whole. Each part is traced together with the
/// lines around it. A group of lines whose fates depend on one another, such as those of one chain, is settled only if
/// it lies wholly in the part. A group that crosses a border waits for the next round, which keeps it in one part.
/// </summary>
internal sealed class PartwiseChaining
{
    /// <summary>Leaves room for the lines around a part, and for what is kept of the whole network.</summary>
    private const int PartsInRoom = 6;

    /// <summary>The first round finds the groups and the second settles them. The last takes whatever is left.</summary>
    private const int Rounds = 3;

    private readonly IReadOnlyList<RoadLine> lines;
    private readonly RoadClassifier classifier;
    private readonly NetworkSettings settings;
    private readonly long partVertices;
    private readonly LineGrid grid = new();
    private readonly ulong[] places;
    private readonly int[] sizes;
    private readonly bool[] isSettled;
    private readonly DisjointSets groups;

    public PartwiseChaining(
        IReadOnlyList<RoadLine> lines,
        RoadClassifier classifier,
        NetworkSettings settings,
        Spool spool
    )
    {
        (this.lines, this.classifier, this.settings) = (lines, classifier, settings);
        partVertices = spool.RoomVertices / PartsInRoom;
        places = new ulong[lines.Count];
        sizes = new int[lines.Count];
        isSettled = new bool[lines.Count];
        groups = new(lines.Count);
        for (var i = 0; i < lines.Count; i++)
        {
            var points = lines[i].Points;
            places[i] = ZOrder.Of(points[points.Length / 2]);
            sizes[i] = Spool.SizeOf(points.Length);
            grid.Add(i, points);
        }
    }

    /// <summary>The furthest that one line bears on another: over a gap in the refs, then along a spur or a ring.</summary>
    private double ReachM =>
        Math.Max(settings.MaxRefGapM, settings.MaxIslandM)
        + Math.Max(settings.MaxSpurM, settings.MaxIslandM + (Math.PI * settings.MaxRoundaboutDiameterM));

    public void AddTo(NetworkAccount account)
    {
        for (var round = 1; round <= Rounds; round++)
        {
            foreach (var part in Parts(round < Rounds ? partVertices : long.MaxValue))
                Settle(part, account);
        }
    }

    /// <summary>The unsettled lines by place, with no known group divided.</summary>
    private List<int[]> Parts(long mostVertices)
    {
        int[] open = [.. Enumerable.Range(0, lines.Count).Where(line => !isSettled[line])];
        var keys = Array.ConvertAll(open, line => places[groups.RootOf(line)]);
        Array.Sort(keys, open);
        List<int[]> parts = [];
        var (first, vertices) = (0, 0L);
        for (var i = 0; i < open.Length; i++)
        {
            vertices += sizes[open[i]];
            if (i + 1 < open.Length && (vertices < mostVertices || keys[i + 1] == keys[i]))
                continue;
            parts.Add(open[first..(i + 1)]);
            (first, vertices) = (i + 1, 0);
        }
        return parts;
    }

    private void Settle(int[] part, NetworkAccount account)
    {
        // In the order of the input, which is that of the spool.
        Array.Sort(part);
        var near = grid.Near(part.Select(line => lines[line].Points), ReachM);
        var traced = new TracedLines([.. near.Select((line, i) => lines[line].Loaded(i))], classifier, settings);
        var found = traced.Groups(near.Length);

        var isOwn = Array.ConvertAll(near, line => Array.BinarySearch(part, line) >= 0);
        var hasOwn = new bool[near.Length];
        var crossesBorder = new bool[near.Length];
        for (var i = 0; i < near.Length; i++)
        {
            hasOwn[found.RootOf(i)] |= isOwn[i];
            crossesBorder[found.RootOf(i)] |= !isOwn[i] && !isSettled[near[i]];
        }

        var isWanted = new bool[near.Length];
        for (var i = 0; i < near.Length; i++)
        {
            var root = found.RootOf(i);
            isWanted[i] = isOwn[i] && !crossesBorder[root];
            isSettled[near[i]] |= isWanted[i];
            if (hasOwn[root] && crossesBorder[root])
                groups.Join(near[i], near[root]);
        }
        traced.AddTo(account, line => isWanted[line.Number]);
    }
}
