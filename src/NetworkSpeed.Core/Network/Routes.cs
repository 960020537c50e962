using NetworkSpeed.Core.Network.Graph;
using NetworkSpeed.Core.Network.Mending;

namespace NetworkSpeed.Core.Network;

/// <summary>The ways that one chain follows.</summary>
internal sealed record Route(Road Road, List<Way> Ways);

/// <summary>
/// Follows each road through the graph. At a node its ways are paired off, straightest first, so the result is the same
/// from whichever end it is traced. A stretch that several roads follow then goes to the one that its loss would cut in
/// two.
/// </summary>
internal static class Routes
{
    // A spur, or a change in the kind of way, counts as this much more turn.
    private const double PenaltyDeg = 60;

    public static List<Route> Trace(List<Node> nodes, NetworkSettings settings)
    {
        List<Route> routes = [];
        HashSet<(Edge, Road)> followed = [];
        foreach (var way in nodes.SelectMany(node => node.Ways).Where(way => way.IsForward && way.Edge.IsScreened))
        {
            foreach (var road in way.Edge.Roads)
            {
                if (!followed.Add((way.Edge, road)))
                    continue;
                List<Way> Follow(Way from)
                {
                    List<Way> ways = [];
                    while (WayOn(from.Reversed, road, settings) is { } next && followed.Add((next.Edge, road)))
                        ways.Add(from = next);
                    return ways;
                }

                var ahead = Follow(way);
                routes.Add(new(road, [.. Follow(way.Reversed).Select(back => back.Reversed).Reverse(), way, .. ahead]));
                routes[^1].Ways.ForEach(on => on.Edge.Strand.TieTo(way.Edge.Strand));
            }
        }

        var isLongEnough = ShareOut(routes)
            .ToLookup(route => route.Ways.Sum(way => way.Edge.LengthM) >= settings.MinChainM);
        foreach (var way in isLongEnough[false].SelectMany(route => route.Ways))
            way.Edge.Obstacle = SkipReason.TooShort;
        return [.. isLongEnough[true]];
    }

    private static Way? WayOn(Way back, Road road, NetworkSettings settings)
    {
        var ways = back.From.Ways.FindAll(way => way.IsOn(road));
        if (ways.Count < 2)
            return null;
        if (ways is [var one, var other])
        {
            var goesOn = !one.IsCornerTo(other, settings) || MayBeSlipRoads(one, other, road, settings);
            return goesOn ? (one == back ? other : one) : null;
        }

        var spurs = ways.FindAll(way => IsSpur(way, road, settings));
        var pairs = ways.SelectMany((a, i) => ways.Take(i).Select(b => new[] { a, b }))
            .Where(pair => !pair[0].IsCornerTo(pair[1], settings))
            .OrderBy(pair =>
                pair[0].TurnToDeg(pair[1])
                + (PenaltyDeg * (pair.Count(spurs.Contains) + (pair[0].Tags.Highway == pair[1].Tags.Highway ? 0 : 1)))
            );
        HashSet<Way> paired = [];
        foreach (var pair in pairs.Where(pair => !paired.Overlaps(pair)))
        {
            if (pair.Contains(back))
                return pair[pair[0] == back ? 1 : 0];
            paired.UnionWith(pair);
        }

        return null;
    }

    // They stay one route, with a side road at their tip or without, so that the mender sees the cusp between them.
    private static bool MayBeSlipRoads(Way one, Way other, Road road, NetworkSettings settings)
    {
        bool LeadsToFork(Way way) =>
            way.Edge.LengthM <= settings.MaxSpurM && way.To.Ways.Count(on => on.IsOn(road)) > 2;
        return one.TurnToDeg(other) > Corners.CuspDeg && LeadsToFork(one) && LeadsToFork(other);
    }

    // The road, in whatever form, goes no further than a short way along here.
    private static bool IsSpur(Way way, Road road, NetworkSettings settings)
    {
        for (var lengthM = way.Edge.LengthM; lengthM <= settings.MaxSpurM; lengthM += way.Edge.LengthM)
        {
            var back = way.Reversed;
            var onward = back.From.Ways.FindAll(on => on != back && on.Edge.IsPublic && on.Edge.Carries(road));
            if (onward.Count != 1)
                return onward.Count == 0;
            way = onward[0];
        }

        return false;
    }

    private static List<Route> ShareOut(List<Route> routes)
    {
        Dictionary<Edge, Claim> owners = [];
        foreach (var route in routes)
        {
            int firstOwn = route.Ways.FindIndex(IsOwn),
                lastOwn = route.Ways.FindLastIndex(IsOwn);
            for (var i = 0; i < route.Ways.Count; i++)
            {
                var claim = new Claim(route.Road, (firstOwn >= 0 && firstOwn < i ? 1 : 0) + (lastOwn > i ? 1 : 0));
                if (
                    !IsOwn(route.Ways[i])
                    && (!owners.TryGetValue(route.Ways[i].Edge, out var rival) || claim.Beats(rival))
                )
                    owners[route.Ways[i].Edge] = claim;
            }
        }

        List<Route> kept = [];
        foreach (var route in routes)
        {
            var isBroken = true;
            foreach (var way in route.Ways)
            {
                var isLost = !IsOwn(way) && owners[way.Edge].Road != route.Road;
                if (isBroken && !isLost)
                    kept.Add(new(route.Road, []));
                if (!isLost)
                    kept[^1].Ways.Add(way);
                isBroken = isLost;
            }
        }

        return kept;
    }

    private static bool IsOwn(Way way) => way.Edge.Roads.Length == 1;

    /// <param name="Sides">On how many sides of the shared stretch the road runs on alone.</param>
    private readonly record struct Claim(Road Road, int Sides)
    {
        public bool Beats(Claim rival) =>
            Sides != rival.Sides
                ? Sides > rival.Sides
                : string.CompareOrdinal($"{Road.Key}\t{Road.ClassName}", $"{rival.Road.Key}\t{rival.Road.ClassName}")
                    < 0;
    }
}
