using System.Data;
using System.Data.Common;
using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Formats.Export;
using NetworkSpeed.Storage.Integrity;
using Npgsql;
using NpgsqlTypes;

namespace NetworkSpeed.Storage.PostGis;

/// <summary>A transaction on PostGIS.</summary>
internal sealed class PostGisSession(
    string storeName,
    PostGisHome home,
    NpgsqlConnection connection,
    IsolationLevel isolation,
    TimeSpan patience,
    Action announceWait
) : StoreSession(storeName, connection, connection.BeginTransaction(isolation))
{
    private const int BriefMs = 500;

    public override Sql Geometry => Sql.Raw("ST_AsBinary(geom, 'NDR')");

    public override IStoreCatalogue Catalogue => field ??= new PostGisCatalogue(this, home.Schema);

    public PostGisIndexes Indexes => new(this, home.Schema);

    private NpgsqlConnection Connection { get; } = connection;

    /// <summary>
    /// Runs a statement that takes a lock. If that does not come at once, says so, and waits no longer than allowed.
    /// </summary>
    public void Lock(Sql statement)
    {
        Execute(Sql.Raw($"SET LOCAL lock_timeout = {BriefMs}; SAVEPOINT locking"));
        if (TimeoutOf(statement) is not null)
        {
            announceWait();
            Execute(Sql.Raw($"ROLLBACK TO locking; SET LOCAL lock_timeout = {patience.TotalMilliseconds:0}"));
            if (TimeoutOf(statement) is { } error)
                throw new StoreBusyException(StoreName, patience, error);
        }
        Execute(Sql.Raw($"RELEASE locking; SET LOCAL lock_timeout = {patience.TotalMilliseconds:0}"));
    }

    public override Sql Intersects(string layer, GeoBox box) =>
        $"ST_Intersects(geom, ST_MakeEnvelope({box.WestDeg}, {box.SouthDeg}, {box.EastDeg}, {box.NorthDeg}, {Wkb.Srid}))";

    public override Sql IsIn(IEnumerable<string> values) => $"IN (SELECT unnest({values.ToArray()}))";

    public override GeoPoint[] ReadLine(DbDataReader reader, int ordinal) =>
        [.. Wkb.Read(reader.GetFieldValue<byte[]>(ordinal))];

    public override void Insert<T>(string table, IEnumerable<T> rows)
    {
        var geometry = typeof(T).IsAssignableTo(typeof(ILineRow)) ? ", geom" : "";
        using var copy = Connection.BeginBinaryImport(
            $"COPY {table} ({ColumnList<T>().Render([])}{geometry}) FROM STDIN (FORMAT BINARY)"
        );
        foreach (var row in rows)
        {
            copy.StartRow();
            foreach (var column in Columns.Of<T>())
            {
                if (column.Type == ColumnType.Time && column.Text!(row) is { } time)
                    copy.Write(Columns.ParseTimestamp(time), NpgsqlDbType.TimestampTz);
                else if (column.Number?.Invoke(row) is not { } number)
                    copy.Write(column.Text?.Invoke(row)?.Replace('\0', '\uFFFD'), NpgsqlDbType.Text);
                else if (column.Type == ColumnType.Real)
                    copy.Write(number, NpgsqlDbType.Double);
                else
                    copy.Write((long)number, NpgsqlDbType.Bigint);
            }

            if (row is ILineRow feature)
                copy.Write(feature.Line.Length > 0 ? Wkb.WithSrid(feature) : null, NpgsqlDbType.Bytea);
        }

        copy.Complete();
    }

    public override bool KeepsAnotherWaiting() =>
        Ask(
            $"SELECT EXISTS (SELECT 1 FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY (pg_blocking_pids(pid)))"
        );

    public override void FinishIndexes() => Indexes.Restore(evenOnEmptyLayers: false);

    public override void FinishLayers()
    {
        Indexes.Restore(evenOnEmptyLayers: true);
        // Fresh statistics keep the planner on the indexes, and give QGIS its estimated extents. A small sample does.
        Execute($"SET LOCAL default_statistics_target = 20");
        Execute(Sql.Raw($"ANALYZE {string.Join(", ", ResultLayers.Mapped.Select(layer => layer.Name))}"));
    }

    // Joined chain by chain, since a sort of all the rows would go to disk.
    public override Sql RowsOfChains(string table, IEnumerable<string> chainIds) =>
        $"""
            unnest({chainIds.Order(StringComparer.Ordinal).ToArray()}) AS wanted (id),
            LATERAL (SELECT * FROM {Sql.Name(table)} WHERE chain_id = wanted.id ORDER BY fid) AS found
            """;

    // Row by row too: a hash join would read all the elements, and spill them to disk. The offset keeps it so.
    public override Sql EachWithElement(string table) =>
        $"""
            (SELECT * FROM {Sql.Name(table)} ORDER BY element) AS {Sql.Name(table)},
            LATERAL (SELECT * FROM elements WHERE fid = element OFFSET 0) AS found
            """;

    public override void Clear(string table)
    {
        if (!TryBriefly($"TRUNCATE {Sql.Name(table)}"))
            base.Clear(table);
    }

    /// <summary>
    /// False, with nothing done, where a statement would wait for a lock or needs a right that the role lacks.
    /// </summary>
    public bool TryBriefly(Sql statement)
    {
        Execute(Sql.Raw($"SAVEPOINT trying; SET LOCAL lock_timeout = {BriefMs}"));
        try
        {
            Execute(statement);
            Execute(Sql.Raw($"RELEASE trying; SET LOCAL lock_timeout = {patience.TotalMilliseconds:0}"));
            return true;
        }
        catch (PostgresException error)
            when (error.SqlState is PostgresErrorCodes.LockNotAvailable or PostgresErrorCodes.InsufficientPrivilege)
        {
            Execute($"ROLLBACK TO trying; RELEASE trying");
            return false;
        }
    }

    protected override object ToParameter(DateTime utc) => utc;

    protected override string? MissingIn(DbException error) =>
        error
            is PostgresException
            {
                SqlState: PostgresErrorCodes.UndefinedTable or PostgresErrorCodes.UndefinedColumn
            } known
            ? known.MessageText
            : null;

    private PostgresException? TimeoutOf(Sql statement)
    {
        try
        {
            Execute(statement);
            return null;
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.LockNotAvailable)
        {
            return error;
        }
    }
}
