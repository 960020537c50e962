using System.Data.Common;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Formats.Export;
using NetworkSpeed.Storage.Integrity;

namespace NetworkSpeed.Storage.GeoPackage;

/// <summary>A transaction on a GeoPackage.</summary>
/// <param name="committed">Runs after the commit, on the open connection.</param>
/// <param name="filled">Told when most rows are written, and the last steps of a run begin.</param>
/// <param name="closed">Runs last, whether or not there was a commit.</param>
internal sealed class GeoPackageSession(
    string storeName,
    SqliteConnection connection,
    bool writes,
    Action? committed = null,
    Action? closed = null,
    Action? filled = null
) : StoreSession(storeName, connection, connection.BeginTransaction(deferred: !writes))
{
    private readonly Dictionary<string, List<string>> suspendedTriggers = [];

    public override Sql Geometry => Sql.Raw("geom");

    public override IStoreCatalogue Catalogue => field ??= new GeoPackageCatalogue(this);

    private SqliteConnection Connection { get; } = connection;

    public void RebuildIndex(string layer) => RTreePacker.Rebuild(Connection.Handle!, layer);

    public override Sql Intersects(string layer, GeoBox box) =>
        $"""
            fid IN (SELECT id FROM {IndexOf(
                layer
            )} WHERE maxx >= {box.WestDeg} AND minx <= {box.EastDeg} AND maxy >= {box.SouthDeg} AND miny <= {box.NorthDeg})
            AND enters_box(geom, {box.WestDeg}, {box.SouthDeg}, {box.EastDeg}, {box.NorthDeg})
            """;

    public override Sql IsIn(IEnumerable<string> values)
    {
        var quoted = string.Join(',', values.Select(value => $"\"{JsonEncodedText.Encode(value)}\""));
        return $"IN (SELECT value FROM json_each({'[' + quoted + ']'}))";
    }

    public override GeoPoint[] ReadLine(DbDataReader reader, int ordinal) =>
        [.. GeometryBlob.Read((byte[])reader.GetValue(ordinal))];

    public override void Insert<T>(string table, IEnumerable<T> rows) =>
        RowInserter.Insert(Connection.Handle!, table, rows);

    public override void ExpectManyChanges(string layer)
    {
        if (suspendedTriggers.ContainsKey(layer))
            return;
        Sql triggers = $"sqlite_master WHERE type = 'trigger' AND tbl_name = {layer} AND name LIKE 'rtree%'";
        suspendedTriggers.Add(layer, Texts($"SELECT sql FROM {triggers}"));
        foreach (var name in Texts($"SELECT name FROM {triggers}"))
            Execute(Sql.Raw($"DROP TRIGGER \"{name}\""));
    }

    public override void FinishIndexes()
    {
        if (suspendedTriggers.ContainsKey(Schema.Tables.Elements))
            filled?.Invoke();
        foreach (var (layer, triggers) in suspendedTriggers)
        {
            RebuildIndex(layer);
            triggers.ForEach(trigger => Execute(Sql.Raw(trigger)));
        }

        suspendedTriggers.Clear();
    }

    public override void FinishLayers()
    {
        FinishIndexes();
        foreach (var layer in ResultLayers.Mapped.Select(layer => layer.Name))
        {
            var box = RTreePacker.Extent(Connection.Handle!, layer);
            Execute(
                $"""
                UPDATE gpkg_contents SET last_change = {DateTime.UtcNow},
                (min_x, min_y, max_x, max_y) = ({box?.WestDeg}, {box?.SouthDeg}, {box?.EastDeg}, {box?.NorthDeg})
                WHERE table_name = {layer}
                """
            );
        }

        // GDAL caches each layer's count of rows there, and counts again when it is null.
        if (Integer($"SELECT count(*) FROM sqlite_master WHERE name = 'gpkg_ogr_contents'") > 0)
            Execute(
                $"UPDATE gpkg_ogr_contents SET feature_count = NULL WHERE table_name {IsIn(ResultLayers.All.Select(layer => layer.Name))}"
            );
        DefaultStyles.Write(this);
    }

    public override void Commit()
    {
        base.Commit();
        committed?.Invoke();
    }

    public override void Dispose()
    {
        try
        {
            base.Dispose();
        }
        finally
        {
            closed?.Invoke();
        }
    }

    protected override object ToParameter(DateTime utc) => Columns.Timestamp(utc);

    protected override string? MissingIn(DbException error) =>
        error.Message.IndexOf("no such ", StringComparison.Ordinal) is >= 0 and var at
        && !error.Message.Contains("function", StringComparison.Ordinal)
            ? $"there is {error.Message[at..].Split(" - ")[0].TrimEnd('.', '\'')}"
            : null;

    private static Sql IndexOf(string layer) => Sql.Raw($"rtree_{layer}_geom");
}
