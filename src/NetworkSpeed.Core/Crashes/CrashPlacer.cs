using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Network;
using NetworkSpeed.Core.Network.Attributes;
using NetworkSpeed.Core.Spooling;

namespace NetworkSpeed.Core.Crashes;

/// <summary>A crash as its file gives it.</summary>
/// <param name="Road">The key of the road that it names.</param>
/// <param name="HasCoordinates">It has some, even if they are no place on Earth.</param>
internal readonly record struct ReportedCrash(CrashRecord Record, string? Road, bool HasCoordinates);

/// <summary>
/// Puts each crash on one chain, or says why not: by its coordinates, preferring the road that it names, and else by
/// its road and post. Safe to share between threads.
/// </summary>
internal sealed class CrashPlacer
{
    /// <summary>Police positions are good to a few tens of metres.</summary>
    public const double UsualWithinM = 30;

    /// <summary>Posts are written to a hundredth of a mile, and may fall just past the end of a chain.</summary>
    private const double PostSlackKm = 0.02;

    private readonly IReadOnlyList<Chain> chains;
    private readonly RoadKeys keys;
    private readonly double withinM;
    private readonly string?[] roadOfLine;
    private readonly Lazy<LineIndex> index;
    private readonly BoundedCache<Centreline> lines = new();
    private readonly Dictionary<string, PostedRoad> posted = [];

    /// <param name="uncut">
    /// The chains before multi-lane stretches were taken out, whose posts those stretches had.
    /// </param>
    public CrashPlacer(RoadNetwork network, IReadOnlyList<Chain> uncut, RoadKeys keys, double withinM)
    {
        (chains, this.keys, this.withinM) = (network.Chains, keys, withinM);
        var unscreened = network
            .Skipped.Where(piece =>
                piece.Line.Length > 1
                && piece.Reason
                    is not (SkipReason.Duplicate or SkipReason.Fault or SkipReason.IslandArm or SkipReason.Corner)
            )
            .ToList();
        roadOfLine =
        [
            .. chains
                .Select(chain => chain.RoadRef)
                .Concat(unscreened.Select(piece => piece.RoadRef))
                .Select(text => keys.Of(text).FirstOrDefault()),
        ];
        index = new(() =>
            new(roadOfLine.Length, i => i < chains.Count ? chains[i].Points : unscreened[i - chains.Count].Line)
        );

        var screened = keys.Group(chains.Index(), chain => chain.Item.RoadRef);
        foreach (var road in keys.Group(uncut, chain => chain.RoadRef))
            posted[road.Key] = new([.. screened[road.Key]], [.. road]);
    }

    /// <summary>In the order given. They are worked through by place or road, so each chain is read about once.</summary>
    public CrashRecord[] PlaceAll(IReadOnlyList<ReportedCrash> crashes)
    {
        var order = ZOrder.Indices(crashes.Count, i =>
            crashes[i].Record.HasPoint
                ? ZOrder.Of(crashes[i].Record.Point)
                : (ulong)(crashes[i].Road ?? "").GetHashCode()
        );
        var records = new CrashRecord[crashes.Count];
        InParallel.Each(
            order.Length,
            () => new List<LineHit>(),
            (i, hits) => records[order[i]] = Place(crashes[order[i]], hits)
        );
        return records;
    }

    public CrashRecord Place(in ReportedCrash crash, List<LineHit> hits)
    {
        var record = crash.Record;
        if (!record.IsPlaced)
            return record;
        var byPoint = record.HasPoint
            ? ByPoint(record, crash.Road, hits)
            : record with
            {
                Unmatched = crash.HasCoordinates ? UnmatchedReason.FarFromRoad : UnmatchedReason.NoLocation,
            };
        if (
            byPoint.Unmatched is UnmatchedReason.None or UnmatchedReason.RoadNotScreened
            || crash.Road is null
            || double.IsNaN(record.Km)
        )
            return byPoint;
        var byPost = ByPost(record, crash.Road);
        return byPost.IsPlaced || !crash.HasCoordinates ? byPost : byPoint;
    }

    public bool IsNearRoad(GeoPoint point) => index.Value.IsNear(point, withinM, []);

    private Centreline LineOf(int chain)
    {
        const int BytesPerVertex = 24;
        if (lines.Find(chain) is { } known)
            return known;
        var points = chains[chain].Points;
        return lines.Add(chain, new(points), BytesPerVertex * points.Length);
    }

    private CrashRecord ByPoint(in CrashRecord record, string? road, List<LineHit> hits)
    {
        index.Value.Near(record.Point, withinM, hits);
        if (hits.Count == 0)
            return record with { Unmatched = UnmatchedReason.FarFromRoad };
        var chosen = 0;
        while (chosen < hits.Count && (road is null || roadOfLine[hits[chosen].Line] != road))
            chosen++;
        var hit = hits[chosen < hits.Count ? chosen : 0];
        return hit.Line >= chains.Count
            ? record with
            {
                Unmatched = UnmatchedReason.RoadNotScreened,
            }
            : record with
            {
                Chain = hit.Line,
                StationM = hit.StationM,
                OffsetM = (float)hit.DistanceM,
                Km = chains[hit.Line].Posts?.KmAt(hit.StationM) ?? record.Km,
            };
    }

    private CrashRecord ByPost(in CrashRecord record, string road)
    {
        if (!posted.TryGetValue(road, out var known))
            return record with
            {
                Unmatched = keys.IsKnown(road) ? UnmatchedReason.RoadNotScreened : UnmatchedReason.UnknownRoad,
            };
        if (known.Find(record.Km) is var (chain, stationM))
            return record with { Chain = chain, StationM = stationM, Point = LineOf(chain).PointAt(stationM) };
        var reason =
            known.Whole is not { } whole ? UnmatchedReason.RoadWithoutPosts
            : record.Km >= whole.FromKm - PostSlackKm && record.Km <= whole.ToKm + PostSlackKm
                ? UnmatchedReason.RoadNotScreened
            : UnmatchedReason.PostOffRoad;
        return record with { Unmatched = reason };
    }

    /// <summary>One road's screened pieces, in the order of their posts.</summary>
    private sealed class PostedRoad
    {
        private readonly (int Chain, KmPiece Piece)[] pieces;
        private readonly double[] lowKm;

        /// <summary>The greatest post of each piece and all before it, since pieces may overlap.</summary>
        private readonly double[] reachKm;

        public PostedRoad(List<(int Index, Chain Chain)> screened, List<Chain> uncut)
        {
            pieces =
            [
                .. screened
                    .SelectMany(one => one.Chain.Posts?.Pieces() ?? [], (one, piece) => (one.Index, piece))
                    .OrderBy(one => Low(one.piece)),
            ];
            lowKm = Array.ConvertAll(pieces, one => Low(one.Piece));
            reachKm = new double[pieces.Length];
            for (var i = 0; i < pieces.Length; i++)
                reachKm[i] = Math.Max(i == 0 ? double.MinValue : reachKm[i - 1], High(pieces[i].Piece));
            var all = uncut.SelectMany(chain => chain.Posts?.Pieces() ?? []).ToList();
            Whole = all.Count == 0 ? null : new(all.Min(Low), all.Max(High));
        }

        public PostRange? Whole { get; }

        public (int Chain, double StationM)? Find(double km)
        {
            (int Chain, double StationM)? nearest = null;
            var leastOffKm = PostSlackKm;
            for (var i = Stations.CountUpTo(lowKm, km + PostSlackKm) - 1; i >= 0 && reachKm[i] >= km - PostSlackKm; i--)
            {
                var (chain, piece) = pieces[i];
                var onKm = Math.Clamp(km, Low(piece), High(piece));
                if (Math.Abs(onKm - km) <= leastOffKm)
                    (nearest, leastOffKm) = ((chain, piece.StationM(onKm)), Math.Abs(onKm - km));
            }
            return nearest;
        }

        private static double Low(KmPiece piece) => Math.Min(piece.FromKm, piece.ToKm);

        private static double High(KmPiece piece) => Math.Max(piece.FromKm, piece.ToKm);
    }
}
