using NetworkSpeed.Storage.Schema;

namespace NetworkSpeed.Storage.PostGis;

/// <summary>
/// The indexes of a PostGIS store. Building one at once is several times faster than adding a row at a time.
/// </summary>
internal sealed class PostGisIndexes(PostGisSession session, string schema)
{
    /// <summary>Rows arrive chain by chain, so adding to this one costs less than reading them all again.</summary>
    private static readonly string ChainsOfElements = StoreTable.Named(Tables.Elements).IndexName("chain_id");

    /// <summary>Commit at once: until then, readers of those layers wait.</summary>
    public void DropOnEmptyLayers()
    {
        var names = StoreTable
            .All.Where(table => table.IsComputed && IsEmpty(table))
            .SelectMany(table => ColumnsOf(table).Select(table.IndexName))
            .Intersect(Present())
            .Except([ChainsOfElements])
            .ToList();
        if (names.Count > 0)
            session.TryBriefly($"DROP INDEX {Sql.Join(", ", names.Select(Sql.Name))}");
    }

    /// <summary>Builds those that are missing, which keeps no reader waiting, and says which.</summary>
    public List<string> Restore(bool evenOnEmptyLayers)
    {
        var present = Present();
        List<string> findings = [];
        foreach (var table in StoreTable.All)
        {
            var missing = ColumnsOf(table).Where(column => !present.Contains(table.IndexName(column))).ToList();
            if (missing.Count == 0 || (!evenOnEmptyLayers && table.IsComputed && IsEmpty(table)))
                continue;
            foreach (var column in missing)
            {
                findings.Add($"the index on {column} of {table.Name} is missing");
                var method = Sql.Raw(column == StoreTable.Geom ? "gist" : "btree");
                var name = Sql.Name(table.IndexName(column));
                session.Execute($"CREATE INDEX {name} ON {Sql.Name(table.Name)} USING {method} ({Sql.Name(column)})");
            }
        }
        return findings;
    }

    private static IEnumerable<string> ColumnsOf(StoreTable table) =>
        table.IsComputed ? table.Indexes.Append(StoreTable.Geom) : table.Indexes;

    private bool IsEmpty(StoreTable table) => !session.Ask($"SELECT EXISTS (SELECT 1 FROM {Sql.Name(table.Name)})");

    private HashSet<string> Present() =>
        [.. session.Texts($"SELECT indexname::text FROM pg_indexes WHERE schemaname = {schema}")];
}
