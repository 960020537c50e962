using NetworkSpeed.Core.Crashes;
using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Sites;
using NetworkSpeed.Storage.Integrity;
using NetworkSpeed.Storage.Queries;
using NetworkSpeed.Storage.Reviews;
using NetworkSpeed.Storage.Schema;

namespace NetworkSpeed.Storage.Publishing;

/// <summary>Gives <see cref="NetworkRanking"/> its rows from the store, and stores what it finds.</summary>
internal static class NetworkStep
{
    /// <summary>Returns the run with its count of sites and its crash model.</summary>
    public static Run Run(StoreSession session, LayerWriter layers, Run run, CrashRecords? crashes)
    {
        var history = new NetworkHistory(Anchors(session), session.Reviews());
        var elements = Elements(session, history, crashes is not null);

        // Ranking needs no store, so the store builds its indexes meanwhile.
        var ranked = Task.Run(() => new NetworkRanking(elements, history, crashes, run.UnitsShown()));
        session.FinishIndexes();
        var ranking = ranked.GetAwaiter().GetResult();
        var sitesSum = Task.Run(() => Checksums.Sum(ranking.Sites));

        StoreAnchors(session, history.Anchors, ranking.Anchors);
        var fids = history
            .Anchors.Concat(ranking.Anchors)
            .DistinctBy(anchor => anchor.SiteId)
            .ToDictionary(anchor => anchor.SiteId, anchor => anchor.Fid);
        layers.IsCurrent(Tables.Sites, sitesSum.GetAwaiter().GetResult());
        layers.Empty(Tables.Sites);
        session.Insert(
            Tables.Sites,
            ranking.Sites.Select(site => new KeyedSite(site, fids[site.SiteId])).OrderBy(site => site.Fid)
        );
        StoreHotspots(session, layers, ranking.Hotspots);
        layers.Replace(Tables.Crashes, ranking.CrashRows());
        layers.Replace(Tables.CurveCrashes, ranking.CurveCrashRows().ToList());
        return run with { Sites = ranking.Sites.Count, CrashModel = ranking.Crashes?.Model.ToJson() };
    }

    private static List<SiteAnchor> Anchors(StoreSession session)
    {
        List<SiteAnchor> anchors =
        [
            .. session.Rows<SiteAnchor>($"site_anchors WHERE geom IS NOT NULL ORDER BY fid", _ => { }),
        ];
        if (anchors.Count > 0)
            return anchors;

        // Where the table was emptied, the sites themselves still know their ids.
        anchors =
        [
            .. session
                .Rows<KeyedSite>($"sites WHERE geom IS NOT NULL AND side IS NOT NULL ORDER BY fid", _ => { })
                .DistinctBy(site => site.SiteId)
                .Select(site =>
                    SiteRegister.Begun(site.Fid, site.SiteId, new(site.Line, site.Side!.Value)) with
                    {
                        RoadRef = site.RoadRef,
                        RadiusM = site.RadiusM,
                        Side = site.Side.Value,
                        Line = site.Line,
                    }
                ),
        ];
        session.Insert(Tables.SiteAnchors, anchors);
        return anchors;
    }

    private static List<ElementRecord> Elements(StoreSession session, NetworkHistory history, bool hasCrashes)
    {
        if (hasCrashes)
        {
            var tangents = session.Query(
                $"SELECT chain_id, from_m, to_m, aadt, setting FROM elements WHERE kind = 'tangent' AND direction = 'forward'",
                row => new ElementRecord
                {
                    ChainId = row.GetString(0),
                    FromM = row.GetDouble(1),
                    ToM = row.GetDouble(2),
                    Aadt = row.IsDBNull(3) ? null : row.GetDouble(3),
                    Setting = !row.IsDBNull(4) && row.GetString(4) == "town" ? Setting.Town : Setting.Rural,
                }
            );
            return [.. session.Rows<ElementRecord>($"elements WHERE kind = 'curve'"), .. tangents];
        }

        List<ElementRecord> elements = [.. session.Rows<ElementRecord>($"elements WHERE {LayerQueries.IsHotspot}")];
        var reviewed = history.Reviews.Select(review => review.SiteId).ToHashSet();
        if (reviewed.Count > 0)
            session.FinishIndexes();
        foreach (var anchor in history.Anchors.Where(anchor => reviewed.Contains(anchor.SiteId)))
        {
            var box = GeoBox.Around(anchor.Line).Grown(Footprint.SamePlaceM);
            elements.AddRange(
                session.Rows<ElementRecord>(
                    $"elements WHERE kind = 'curve' AND {session.Intersects(Tables.Elements, box)}"
                )
            );
        }
        return [.. elements.DistinctBy(element => element.Fid)];
    }

    private static void StoreAnchors(
        StoreSession session,
        IReadOnlyList<SiteAnchor> before,
        IReadOnlyList<SiteAnchor> now
    )
    {
        var known = before.ToDictionary(anchor => anchor.Fid);
        var changed = now.Where(anchor =>
                !known.TryGetValue(anchor.Fid, out var old)
                || (old.ChainId, old.FromM) != (anchor.ChainId, anchor.FromM)
            )
            .ToList();
        foreach (var some in changed.Chunk(1000))
            session.Execute(
                Sql.Raw(
                    $"DELETE FROM site_anchors WHERE fid IN ({string.Join(',', some.Select(anchor => anchor.Fid))})"
                )
            );
        session.Insert(Tables.SiteAnchors, changed);
    }

    // A hotspot has the fid of its element.
    private static void StoreHotspots(StoreSession session, LayerWriter layers, IReadOnlyList<HotspotRank> ranks)
    {
        layers.IsCurrent(Tables.Hotspots, Checksums.Sum(ranks));
        layers.Empty(Tables.Hotspots);
        session.Execute($"CREATE TEMPORARY TABLE ranks (element bigint PRIMARY KEY, place bigint, site_id text)");
        session.Insert("ranks", ranks.OrderBy(rank => rank.Element));
        Sql columns = $"fid, geom, {StoreSession.ColumnList<RatedElement>()}";
        session.Execute(
            $"""
            INSERT INTO hotspots ("rank", site_id, {columns})
            SELECT place, ranks.site_id, {columns} FROM {session.EachWithElement("ranks")}
            """
        );
        session.Execute($"DROP TABLE ranks");
    }

    /// <summary>A site with the key that its row has in every run.</summary>
    private sealed record KeyedSite : RankedSite
    {
        public KeyedSite() { }

        public KeyedSite(RankedSite site, long fid)
            : base(site) => Fid = fid;

        public long Fid { get; init; }
    }
}
