using NetworkSpeed.Core.Geometry;

namespace NetworkSpeed.Core.Network.Graph;

/// <summary>
/// A stretch of a strand that another draws too, with the places where the two come together and part.
/// </summary>
/// <param name="SharedWith">The roads of the copy, when this strand is the one kept; null when it is the copy.</param>
internal sealed record Overlap(Contact From, Contact To, Road[]? SharedWith)
{
    /// <summary>
    /// Where a line meets the copy, the copy is tied to the kept strand, which so inherits the junction.
    /// </summary>
    public IReadOnlyList<Contact> Ties { get; init; } = [];

    /// <summary>The strands that draw it too.</summary>
    public Strand[] Others { get; init; } = [];

    public IEnumerable<Contact> Contacts => [From, To, .. Ties];

    public Stretch Stretch => new(From.Here.StationM, To.Here.StationM);

    /// <summary>It leaves no more than a length of another overlap on the same strand.</summary>
    public bool Covers(Overlap other, double slackM) =>
        Stretch.OverlapM(other.Stretch.FromM, other.Stretch.ToM) >= other.Stretch.ToM - other.Stretch.FromM - slackM;
}

/// <summary>
/// Finds stretches that the data holds twice, whatever the vertices of each copy, by joining up the parts of segments
/// that run side by side. The longer strand is kept. The difficulty is a fork, whose arms also start side by side: an
/// overlap that ends because the lines drift apart is wound back to where they began to, which leaves nothing of a
/// fork.
/// </summary>
internal static class Overlaps
{
    private const double LeastCosine = 0.7;
    private const double LeastLooseOverlapM = 30;
    private const double DriftM = 0.002;

    public static List<Overlap> Of(
        Strand strand,
        List<NearPair> pairs,
        List<Contact> contacts,
        NetworkSettings settings
    )
    {
        bool MayBeCopy(NearPair pair) => pair.Other != strand && pair.Other.Role.IsScreenable;
        if (!pairs.Exists(MayBeCopy))
            return [];
        var copies = Within(strand, pairs.Where(MayBeCopy), contacts, settings);
        if (settings.LongDuplicateWithinM <= settings.DuplicateWithinM)
            return copies;

        // Two sources draw one road further apart than the arms of an island lie, but for longer.
        var ofOneRoad = pairs.Where(pair => MayBeCopy(pair) && pair.Other.Role.Roads == strand.Role.Roads);
        var loose = Within(
            strand,
            ofOneRoad,
            contacts,
            settings with
            {
                DuplicateWithinM = settings.LongDuplicateWithinM,
            }
        );
        loose.RemoveAll(copy =>
            copy.Stretch.ToM - copy.Stretch.FromM <= settings.MaxIslandM
            || copies.Exists(close => close.Covers(copy, settings.MaxIslandM))
        );
        copies.RemoveAll(close => close.SharedWith is null && loose.Exists(copy => copy.Covers(close, settings.SnapM)));
        return [.. copies, .. loose.Select(copy => ToItsEnds(copy, 3 * settings.LongDuplicateWithinM))];
    }

    // A copy that is shifted along the road too would leave a stub at its end.
    private static Overlap ToItsEnds(Overlap copy, double stubM)
    {
        var (start, end) = (copy.From, copy.To);
        var strand = start.Here.Strand;
        return copy with
        {
            From = start.Here.StationM < stubM ? start with { Here = new(strand, 0) } : start,
            To = end.Here.StationM > strand.LengthM - stubM ? end with { Here = new(strand, strand.LengthM) } : end,
        };
    }

    private static List<Overlap> Within(
        Strand strand,
        IEnumerable<NearPair> pairs,
        List<Contact> contacts,
        NetworkSettings settings
    )
    {
        var sides = pairs
            .Select(pair => SideBySide(strand, pair, settings.DuplicateWithinM))
            .OfType<Side>()
            .OrderBy(side => side.From.Here.StationM)
            .ThenBy(side => side.To.Here.StationM)
            .ThenBy(side => side.FromGapM)
            .ToLookup(side => IsKeptBefore(side.From.There.Strand, strand));
        var ties = Ties([.. sides[true]], contacts);
        var tiesM = Array.ConvertAll(ties, tie => tie.Here.StationM);
        int TiesUpTo(Contact end) =>
            Array.BinarySearch(tiesM, end.Here.StationM) is var found && found >= 0 ? found : ~found;
        return
        [
            .. Join(sides[true], null, settings)
                .Select(copy => copy with { Ties = ties[TiesUpTo(copy.From)..TiesUpTo(copy.To)] }),
            .. sides[false]
                .GroupBy(side => side.From.There.Strand.Role.Roads)
                .Where(group => group.Key != strand.Role.Roads)
                .SelectMany(group => Join(group, group.Key, settings)),
        ];
    }

    // Both the sides and the result ascend.
    private static Contact[] Ties(Side[] sides, List<Contact> contacts)
    {
        var covers = sides.Select(side => side.From.There.Strand).ToHashSet();
        List<Contact> ties = [];
        var next = 0;
        foreach (
            var here in contacts
                .Where(met => !covers.Contains(met.There.Strand))
                .Select(met => met.Here)
                .OrderBy(here => here.StationM)
        )
        {
            while (next < sides.Length && sides[next].To.Here.StationM < here.StationM)
                next++;
            if (next == sides.Length)
                break;
            var (from, to, _, _) = sides[next];
            var share =
                here.StationM <= from.Here.StationM
                    ? 0
                    : (here.StationM - from.Here.StationM) / (to.Here.StationM - from.Here.StationM);
            if (here.StationM > from.Here.StationM - 1)
                ties.Add(
                    new(here, from.There with { StationM = double.Lerp(from.There.StationM, to.There.StationM, share) })
                );
        }

        return [.. ties];
    }

    // Lengths within a centimetre tie, so that rounding does not decide between equal copies.
    private static bool IsKeptBefore(Strand a, Strand b) =>
        Math.Round(a.LengthM, 2).CompareTo(Math.Round(b.LengthM, 2)) is var order and not 0 ? order > 0
        : Strand.Compare(a, b) is var second and not 0 ? second < 0
        : a.Number < b.Number;

    private static Side? SideBySide(Strand strand, NearPair pair, double withinM)
    {
        var (i, other, j) = pair;
        var along = Ellipsoid.Offset(strand.Points[i], strand.Points[i + 1]);
        PlanePoint start = Ellipsoid.Offset(strand.Points[i], other.Points[j]),
            end = Ellipsoid.Offset(strand.Points[i], other.Points[j + 1]);
        double startShare = Segments.ShareAlong(start, along),
            endShare = Segments.ShareAlong(end, along);
        if (Math.Abs(endShare - startShare) * along.LengthM < LeastCosine * (end - start).LengthM)
            return null;

        double OtherShare(double share) => Math.Clamp((share - startShare) / (endShare - startShare), 0, 1);
        double LeftM(double share) =>
            Segments.ShareAlong(start + ((end - start) * OtherShare(share)), new(-along.YM, along.XM)) * along.LengthM;
        Contact At(double share) =>
            new(new(strand, strand.StationM(i, share)), new(other, other.StationM(j, OtherShare(share))));

        double from = Math.Max(0, Math.Min(startShare, endShare)),
            to = Math.Min(1, Math.Max(startShare, endShare));
        double fromLeftM = LeftM(from),
            toLeftM = LeftM(to);
        if (
            (to - from) * along.LengthM < DriftM
            || Math.Min(fromLeftM, toLeftM) > withinM
            || Math.Max(fromLeftM, toLeftM) < -withinM
        )
            return null;

        double Clipped(double share, double leftM) =>
            Math.Abs(leftM) <= withinM
                ? share
                : double.Lerp(from, to, (Math.CopySign(withinM, leftM) - fromLeftM) / (toLeftM - fromLeftM));
        return new(At(Clipped(from, fromLeftM)), At(Clipped(to, toLeftM)), Math.Abs(fromLeftM), Math.Abs(toLeftM));
    }

    private static List<Overlap> Join(IEnumerable<Side> sides, Road[]? sharedWith, NetworkSettings settings)
    {
        List<Overlap> overlaps = [];
        var lastDriftedApart = false;
        foreach (var run in Runs(sides, settings.DuplicateWithinM))
        {
            bool driftsIn = run[0].FromGapM > settings.DuplicateWithinM,
                driftsApart = run[^1].ToGapM > settings.DuplicateWithinM;
            int first = 0,
                last = run.Count - 1;
            while (driftsIn && first <= last && run[first].FromGapM > run[first].ToGapM + DriftM)
                first++;
            while (driftsApart && first <= last && run[last].ToGapM > run[last].FromGapM + DriftM)
                last--;
            if (first > last)
                continue;

            Contact from = run[first].From,
                to = run[last].To;
            var lengthM = to.Here.StationM - from.Here.StationM;
            var isClose = Math.Max(run[first].FromGapM, run[last].ToGapM) <= settings.SnapM;
            var isParallel =
                !driftsIn
                && !driftsApart
                && Math.Abs(run[first].FromGapM - run[last].ToGapM) < Math.Max(settings.SnapM, lengthM / 20);
            if (lengthM <= settings.SnapM || !(lengthM >= LeastLooseOverlapM || isClose || isParallel))
                continue;

            Strand[] others = [.. run.Select(side => side.From.There.Strand).Distinct()];

            // A coarse copy cuts across a tight bend and comes back.
            if (
                lastDriftedApart
                && driftsIn
                && from.Here.StationM - overlaps[^1].To.Here.StationM <= settings.MaxIslandM
            )
                overlaps[^1] = overlaps[^1] with { To = to, Others = [.. overlaps[^1].Others.Union(others)] };
            else
                overlaps.Add(new(from, to, sharedWith) { Others = others });
            lastDriftedApart = driftsApart;
        }

        return overlaps;
    }

    // Each side of a run reaches further than the one before it.
    private static IEnumerable<List<Side>> Runs(IEnumerable<Side> sides, double maxGapM)
    {
        List<Side> run = [];
        foreach (var side in sides)
        {
            if (run.Count > 0 && side.From.Here.StationM > run[^1].To.Here.StationM + maxGapM)
            {
                yield return run;
                run = [];
            }

            if (run.Count == 0 || side.To.Here.StationM > run[^1].To.Here.StationM)
                run.Add(side);
        }

        if (run.Count > 0)
            yield return run;
    }

    /// <summary>
    /// Part of a segment beside another. Where a gap passes the limit, the part stops short and the gap is as at its
    /// full end.
    /// </summary>
    private sealed record Side(Contact From, Contact To, double FromGapM, double ToGapM);
}
