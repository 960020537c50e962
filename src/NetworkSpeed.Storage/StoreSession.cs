using System.Data.Common;
using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Formats.Export;
using NetworkSpeed.Formats.Text;
using NetworkSpeed.Storage.Integrity;

namespace NetworkSpeed.Storage;

/// <summary>
/// One transaction on a store: it sees a single run throughout, and what it writes appears at <see cref="Commit"/> or
/// never. Queries are written once against this class; the two kinds of store supply the few phrases that differ.
/// </summary>
internal abstract class StoreSession(string storeName, DbConnection connection, DbTransaction transaction) : IDisposable
{
    public string StoreName => storeName;

    public abstract IStoreCatalogue Catalogue { get; }

    /// <summary>Selects the <c>geom</c> column in the form that <see cref="ReadLine"/> takes.</summary>
    public abstract Sql Geometry { get; }

    /// <summary>True for rows of a layer whose line enters the box; uses the spatial index.</summary>
    public abstract Sql Intersects(string layer, GeoBox box);

    /// <summary>Follows a text expression, and is true when that is one of any number of values.</summary>
    public abstract Sql IsIn(IEnumerable<string> values);

    public abstract GeoPoint[] ReadLine(DbDataReader reader, int ordinal);

    /// <summary>Appends many rows by the store's fastest way.</summary>
    public abstract void Insert<T>(string table, IEnumerable<T> rows)
        where T : class;

    /// <summary>Follows FROM, and gives the rows of these chains in the order of chain and fid.</summary>
    public virtual Sql RowsOfChains(string table, IEnumerable<string> chainIds) =>
        $"{Sql.Name(table)} WHERE chain_id {IsIn(chainIds)} ORDER BY chain_id, fid";

    /// <summary>Follows FROM, and joins a table's rows to the elements whose fid is their <c>element</c>.</summary>
    public virtual Sql EachWithElement(string table) =>
        $"{Sql.Name(table)} JOIN elements ON fid = element ORDER BY element";

    /// <summary>Empties a table that no reader has a use for: one that began earlier may find it empty too.</summary>
    public virtual void Clear(string table) => Execute($"DELETE FROM {Sql.Name(table)}");

    /// <summary>
    /// Lets a store leave a layer's spatial index stale, and rebuild it in <see cref="FinishLayers"/>, where that is
    /// faster.
    /// </summary>
    public virtual void ExpectManyChanges(string layer) { }

    /// <summary>
    /// Ends what <see cref="ExpectManyChanges"/> began, so that the layers can be searched by place again.
    /// </summary>
    public virtual void FinishIndexes() { }

    /// <summary>
    /// Brings the indexes, and what GIS programs read about the layers, up to date after their rows changed.
    /// </summary>
    public abstract void FinishLayers();

    /// <summary>Whether someone waits for a lock that this session holds, as far as the store can tell.</summary>
    public virtual bool KeepsAnotherWaiting() => false;

    public int Execute(Sql sql)
    {
        using var command = Command(sql);
        return command.ExecuteNonQuery();
    }

    /// <summary>Streams: read it to its end before the session's next statement.</summary>
    public IEnumerable<T> Query<T>(Sql sql, Func<DbDataReader, T> read)
    {
        using var command = Command(sql);
        using var reader = Start(command);
        while (reader.Read())
            yield return read(reader);
    }

    public long Integer(Sql sql) => Query(sql, row => row.GetInt64(0)).Single();

    public bool Ask(Sql sql) => Query(sql, row => row.GetBoolean(0)).Single();

    public List<string> Texts(Sql sql) => [.. Query(sql, row => row.GetString(0))];

    /// <summary>Streams whole rows; <paramref name="from"/> is all that follows FROM.</summary>
    /// <param name="unreadable">
    /// Told of each row that holds what no run writes, which is then passed over; null throws.
    /// </param>
    public IEnumerable<T> Rows<T>(Sql from, Action<DamagedStoreException>? unreadable = null)
        where T : class, new()
    {
        var table = from.Render([]).TrimStart().Split(' ', '\n')[0].Trim('"');
        var key = Schema.StoreTable.Named(table).Key[0];
        var geometry = typeof(T).IsAssignableTo(typeof(ILineRow)) ? Sql.Of($", {Geometry}") : Sql.Raw("");
        return Query($"SELECT {ColumnList<T>()}{geometry}, {Sql.Raw(key)} FROM {from}", Read).OfType<T>();

        T? Read(DbDataReader reader)
        {
            var column = 0;
            try
            {
                return ReadRow<T>(reader, ref column);
            }
            catch (Exception error) when (error is FormatException or InvalidCastException or InvalidDataException)
            {
                var isCell = column < Columns.Of<T>().Count;
                var what = isCell
                    ? $"{Spelling.Quote($"{reader.GetValue(column)}")} as {Columns.Of<T>()[column].Name}"
                    : "a geometry";
                var fault = new DamagedStoreException(
                    storeName,
                    $"in {table}, the row with {key} {reader.GetValue(reader.FieldCount - 1)} has {what}, which no run writes",
                    error
                );
                if (unreadable is null)
                    throw fault;
                unreadable(fault);
                return null;
            }
        }
    }

    public static Sql ColumnList<T>()
        where T : class => Sql.Raw(string.Join(", ", Columns.Of<T>().Select(column => $"\"{column.Name}\"")));

    public virtual void Commit() => transaction.Commit();

    public virtual void Dispose()
    {
        // Closing the connection undoes an open transaction, even where a broken one could not be told to.
        connection.Dispose();
    }

    protected abstract object ToParameter(DateTime utc);

    /// <summary>What is missing, where an error says that a table or a column is; else null.</summary>
    protected abstract string? MissingIn(DbException error);

    private DbDataReader Start(DbCommand command)
    {
        try
        {
            return command.ExecuteReader();
        }
        catch (DbException error) when (MissingIn(error) is { } missing)
        {
            throw new DamagedStoreException(storeName, missing, error);
        }
    }

    private DbCommand Command(Sql sql)
    {
        List<object?> values = [];
        var command = connection.CreateCommand();
        command.Transaction = transaction;
        command.CommandText = sql.Render(values);
        foreach (var (index, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = $"@p{index}";
            parameter.Value = value is DateTime time ? ToParameter(time) : value ?? DBNull.Value;
            command.Parameters.Add(parameter);
        }

        return command;
    }

    /// <param name="i">Left at the column that could not be read.</param>
    private T ReadRow<T>(DbDataReader reader, ref int i)
        where T : class, new()
    {
        var row = new T();
        var columns = Columns.Of<T>();
        for (; i < columns.Count; i++)
        {
            if (reader.IsDBNull(i))
                continue;
            var column = columns[i];
            if (column.SetNumber is { } setNumber)
                setNumber(row, ReadNumber(reader, i, column.Type));
            else if (column.Type == ColumnType.Time && reader.GetValue(i) is DateTime time)
                column.SetText!(row, Columns.Timestamp(time));
            else
                column.SetText!(row, reader.GetString(i));
        }
        if (row is ILineRow feature && !reader.IsDBNull(i))
            feature.Line = ReadLine(reader, i);
        return row;
    }

    // SQLite lets text into a numeric column, and would read it as 0.
    private static double ReadNumber(DbDataReader reader, int i, ColumnType type)
    {
        var number = type == ColumnType.Real ? reader.GetDouble(i) : reader.GetInt64(i);
        return double.IsFinite(number) && (number != 0 || reader.GetValue(i) is not (string or byte[]))
            ? number
            : throw new FormatException();
    }
}
