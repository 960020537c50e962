using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Notes;

namespace NetworkSpeed.Core.Network.Attributes;

/// <summary>A network's chains, each tied to its road's posts where anything ties it.</summary>
internal sealed class PostedNetwork
{
    /// <summary>A post that names no road belongs to one this near.</summary>
    private const double UnnamedWithinM = 50;

    private const double IssueWithinM = 30;

    /// <summary>The roads that have origins. The others are tied again when asked for, as M values take much room.</summary>
    private readonly Dictionary<string, RoadPosts> roads = [];

    private readonly ILookup<string, Rows.SkippedPiece> skipped;
    private readonly List<string> warnings = [];

    public PostedNetwork(
        RoadNetwork network,
        IReadOnlyList<KmOrigin> origins,
        IReadOnlyList<RoadClass> classes,
        UnitSystem units
    )
    {
        Units = units;
        Chains = [.. network.Chains];
        Keys = new(
            network
                .Chains.Select(chain => chain.RoadRef)
                .Concat(network.Skipped.Select(piece => piece.RoadRef).OfType<string>()),
            classes
        );
        ChainsOf = Keys.Group(Enumerable.Range(0, Chains.Length), i => Chains[i].RoadRef);
        skipped = Keys.Group(
            network.Skipped.Where(piece => piece.Line.Length > 1 && IsPartOfRoad(piece.Reason)),
            piece => piece.RoadRef ?? ""
        );

        var named = Named(origins);
        var originsOf = Keys.Group(named, origin => origin.Road);
        foreach (
            var road in ChainsOf.Where(road =>
                originsOf.Contains(road.Key) || road.Any(i => Chains[i].Measures is not null)
            )
        )
        {
            var posts = Tie(road.Key, [.. originsOf[road.Key]]);

            // M values that are no posts matter only to a table that needs some.
            if (originsOf.Contains(road.Key))
                Report(roads[road.Key] = posts);
            foreach (var (i, pieces) in posts.Assumption is null ? road.Zip(posts.Pieces) : [])
                Chains[i] = Chains[i] with { Posts = PostScale.Of(pieces, Chains[i].LengthM)?.In(network.Spool) };
        }

        var strangers = named
            .Where(origin => origin.Post is not null && !Keys.Of(origin.Road).Any(Keys.IsKnown))
            .ToList();
        if (strangers.Count > 0)
            warnings.Add(
                $"{strangers[0].Path}: the network has no road {Listing.Some(strangers.Select(origin => origin.Road).Distinct())}, so its posts are not used."
            );
    }

    public Chain[] Chains { get; }

    public RoadKeys Keys { get; }

    /// <summary>Those of its warnings.</summary>
    public UnitSystem Units { get; }

    /// <summary>By road key, the indices of its chains.</summary>
    public ILookup<string, int> ChainsOf { get; }

    public IEnumerable<string> Warnings => Listing.Few(warnings, "posts");

    /// <summary>By road, the posts between which km jump.</summary>
    public IEnumerable<(string Road, PostRange Between)> Jumps =>
        roads.SelectMany(road => road.Value.Jumps.Select(jump => (Chains[ChainsOf[road.Key].First()].RoadRef, jump)));

    /// <summary>The km of a road's chains for laying a table, assumed where nothing ties them.</summary>
    public (List<KmPiece>[] Pieces, Note? Assumption) ForTable(string key)
    {
        var posts = roads.GetValueOrDefault(key) ?? Tie(key, []);
        Report(posts);
        return (posts.Pieces, posts.Assumption);
    }

    public List<Rows.LineIssue> WithPosts(IReadOnlyList<Rows.LineIssue> issues)
    {
        var tied = Array.FindAll(Chains, chain => chain.Posts is not null);
        if (tied.Length == 0 || issues.Count == 0)
            return [.. issues];
        var index = Chain.IndexOf(tied);
        List<LineHit> hits = [];
        return
        [
            .. issues.Select(issue =>
            {
                index.Near(issue.Line[0], IssueWithinM, hits);
                var own = hits.Where(hit => tied[hit.Line].RoadRef == issue.RoadRef)
                    .Select(hit => tied[hit.Line].Posts!.KmAt(hit.StationM));
                return issue with { FromKm = own.FirstOrDefault() };
            }),
        ];
    }

    private static bool IsPartOfRoad(string reason) =>
        reason is not (SkipReason.Duplicate or SkipReason.NotPublic or SkipReason.TooShort or SkipReason.Fault);

    private RoadPosts Tie(string key, List<KmOrigin> origins) =>
        new([.. ChainsOf[key].Select(i => Chains[i])], skipped[key], origins, Units);

    private void Report(RoadPosts posts)
    {
        warnings.AddRange(posts.Warnings);
        posts.Warnings.Clear();
    }

    private List<KmOrigin> Named(IReadOnlyList<KmOrigin> origins)
    {
        var index = new Lazy<LineIndex>(() => Chain.IndexOf(Chains));
        List<LineHit> hits = [];
        return
        [
            .. origins
                .Select(origin =>
                {
                    if (origin.Road != "")
                        return origin;
                    index.Value.Near(origin.Post!.Value, UnnamedWithinM, hits);
                    return hits is [var hit, ..] ? origin with { Road = Chains[hit.Line].RoadRef } : null;
                })
                .OfType<KmOrigin>(),
        ];
    }
}
