using NetworkSpeed.Core.Network;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Storage.Integrity;
using NetworkSpeed.Storage.Schema;

namespace NetworkSpeed.Storage.Publishing;

/// <summary>
/// A chain's rows are stored once: in the layers while the chain is current, and on the shelves before and after,
/// while it waits for its run to be published or belongs to a kept run.
/// </summary>
internal static class StoredRows
{
    /// <summary>In place of a chain's hash of source ids, when its rows must not be used again.</summary>
    public const string Spoilt = "";

    /// <summary>The hash of each stored chain's source ids, by chain.</summary>
    public static Dictionary<string, string> StoredChains(this StoreSession session) =>
        session
            .Query($"SELECT chain_id, sources_hash FROM chains", row =>
                KeyValuePair.Create(row.GetString(0), row.GetString(1))
            )
            .ToDictionary();

    public static void AddToLayers(this StoreSession session, IReadOnlyList<ScreenedChain> chains) =>
        session.Add(chains, Tables.Elements, Tables.Sections);

    public static void AddToShelves(this StoreSession session, IReadOnlyList<ScreenedChain> chains)
    {
        session.Forget([.. chains.Select(chain => chain.Chain.ChainId)]);
        session.Add(chains, Tables.ShelvedElements, Tables.ShelvedSections);
    }

    /// <summary>
    /// Makes room for chains that are screened again. Their rows in the layers stay until the run is published.
    /// </summary>
    public static void Forget(this StoreSession session, IReadOnlyList<string> chainIds)
    {
        foreach (
            var table in chainIds.Count == 0
                ? []
                : (string[])[Tables.ShelvedElements, Tables.ShelvedSections, Tables.Chains]
        )
            session.Execute($"DELETE FROM {Sql.Name(table)} WHERE chain_id {session.IsIn(chainIds)}");
    }

    /// <param name="mayBeEdited">Such chains stay as history, but must be screened again if they return.</param>
    public static void CopyToShelves(this StoreSession session, IReadOnlyCollection<string> chainIds, bool mayBeEdited)
    {
        if (mayBeEdited)
        {
            session.Execute($"UPDATE chains SET sources_hash = {Spoilt} WHERE chain_id {session.IsIn(chainIds)}");
            session.Execute(
                $"DELETE FROM elements WHERE chain_id {session.IsIn(chainIds)} AND ({HasGap<RatedElement>()})"
            );
            session.Execute(
                $"DELETE FROM sections WHERE chain_id {session.IsIn(chainIds)} AND ({HasGap<RatedSection>()})"
            );
        }
        session.Copy<RatedElement>(chainIds, Tables.Elements, Tables.ShelvedElements);
        session.Copy<RatedSection>(chainIds, Tables.Sections, Tables.ShelvedSections);
    }

    public static void CopyToLayers(this StoreSession session, IReadOnlyCollection<string> chainIds)
    {
        session.Copy<RatedElement>(chainIds, Tables.ShelvedElements, Tables.Elements);
        session.Copy<RatedSection>(chainIds, Tables.ShelvedSections, Tables.Sections);
    }

    /// <summary>Drops from the shelves what was copied to the layers. No worker may be writing.</summary>
    public static void Unshelve(this StoreSession session, IReadOnlyCollection<string> chainIds)
    {
        if (chainIds.Count == 0)
            return;

        // Before the first run is published, the shelves hold no history, and what else they hold would be pruned.
        var isFirst = !session.Ask($"SELECT EXISTS (SELECT 1 FROM chain_terms)");
        foreach (var shelf in (string[])[Tables.ShelvedElements, Tables.ShelvedSections])
        {
            if (isFirst)
                session.Clear(shelf);
            else
                session.Execute($"DELETE FROM {Sql.Name(shelf)} WHERE chain_id {session.IsIn(chainIds)}");
        }
    }

    /// <summary>Rewrites the source ids of chains in the layers, and nothing else of them.</summary>
    public static void Renumber(this StoreSession session, IReadOnlyList<Renumbering> renumberings)
    {
        if (renumberings.Count == 0)
            return;
        var byChain = renumberings.ToDictionary(chain => chain.ChainId);
        var labels = session
            .Query(
                $"SELECT fid, chain_id, from_m, to_m FROM elements WHERE chain_id {session.IsIn(byChain.Keys)}",
                row =>
                {
                    var chain = byChain[row.GetString(1)];
                    return new NewLabel(
                        row.GetInt64(0),
                        ChainSpans.SourceIds(chain.Spans, row.GetDouble(2), row.GetDouble(3)),
                        chain.ChainId,
                        chain.SourcesHash
                    );
                }
            )
            .ToList();

        session.Execute(
            $"CREATE TEMPORARY TABLE labels (element bigint PRIMARY KEY, source_ids text, chain_id text, sources_hash text)"
        );
        session.Insert("labels", labels);
        session.Execute(
            $"UPDATE elements SET source_ids = labels.source_ids FROM labels WHERE fid = element AND elements.source_ids <> labels.source_ids"
        );
        session.Execute(
            $"""
            UPDATE chains SET sources_hash = renumbered.sources_hash FROM (SELECT DISTINCT chain_id, sources_hash FROM labels) AS renumbered
            WHERE chains.chain_id = renumbered.chain_id
            """
        );
        session.Execute($"DROP TABLE labels");

        var sums = session.ChainSums($"chain_id {session.IsIn(byChain.Keys)}", _ => { });
        session.Execute($"CREATE TEMPORARY TABLE sums (layer text PRIMARY KEY, checksum text)");
        session.Insert(
            "sums",
            sums.Select(sum => new LayerChecksum { Layer = sum.Key, Checksum = Checksums.Text(sum.Value) })
        );
        session.Execute($"UPDATE chains SET checksum = sums.checksum FROM sums WHERE chain_id = layer");
        session.Execute($"DROP TABLE sums");
    }

    // A column that was dropped and put back is empty, which the shelves do not allow.
    private static Sql HasGap<T>()
        where T : class =>
        Sql.Join(
            " OR ",
            Formats
                .Export.Columns.Of<T>()
                .Where(column => column.IsRequired)
                .Select(column => Sql.Of($"{Sql.Name(column.Name)} IS NULL"))
        );

    private static void Add(
        this StoreSession session,
        IReadOnlyList<ScreenedChain> chains,
        string elements,
        string sections
    )
    {
        session.Insert(Tables.Chains, chains.Select(chain => chain.Chain));
        session.Insert(sections, chains.SelectMany(chain => chain.Result.Sections));
        session.Insert(elements, chains.SelectMany(chain => chain.Result.Elements));
    }

    private static void Copy<T>(this StoreSession session, IReadOnlyCollection<string> chainIds, string from, string to)
        where T : class
    {
        if (chainIds.Count == 0)
            return;
        Sql columns = $"{StoreSession.ColumnList<T>()}, geom";
        session.Execute(
            $"INSERT INTO {Sql.Name(to)} ({columns}) SELECT {columns} FROM {session.RowsOfChains(from, chainIds)}"
        );
    }

    private sealed record NewLabel(long Element, string SourceIds, string ChainId, string SourcesHash);
}
