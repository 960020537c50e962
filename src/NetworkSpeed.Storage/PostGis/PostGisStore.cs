using System.Data;
using System.IO.Hashing;
using System.Text;
using Microsoft.EntityFrameworkCore;
using NetworkSpeed.Core;
using NetworkSpeed.Formats.Postgres;
using NetworkSpeed.Storage.Integrity;
using NetworkSpeed.Storage.Publishing;
using NetworkSpeed.Storage.Schema;
using Npgsql;

namespace NetworkSpeed.Storage.PostGis;

/// <summary>
/// A store in one schema of a PostgreSQL database, which many machines can share. Advisory locks order its writers.
/// </summary>
internal sealed class PostGisStore(PostgresUrl url) : ResultStore
{
    // Arbitrary, but every version must use the same.
    private const long PublicRunLockKey = 0x4E53_5045_4544_0001;

    private volatile bool isReady;

    public override string Name => url.Name;

    public override bool WritesBatchesAtOnce => true;

    public PostGisHome Home => field ??= PostGisHome.Find(url);

    private long RunLockKey =>
        PublicRunLockKey + (Home.IsPublic ? 0 : (long)XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(Home.Schema)) << 8);

    private long WriteLockKey => RunLockKey + 1;

    public override bool Exists()
    {
        var applied = AppliedMigrations();
        if (applied.Count == 0)
            return false;
        if (!SchemaVersion.IsCurrent<PostGisContext>(applied, Name))
            Migrate(isUpgrade: true);
        isReady = true;
        Upgrade.Complete(this);
        return true;
    }

    public override void Create()
    {
        if (!isReady && !Exists())
            Migrate(isUpgrade: false);
    }

    public override StoreSession Read() =>
        Begin(IsolationLevel.RepeatableRead, session => session.Execute($"SET TRANSACTION READ ONLY"), UsualPatience);

    public override StoreSession Write(TimeSpan? patience = null)
    {
        Create();
        return LockedForWriting(patience ?? UsualPatience);
    }

    public override StoreSession WriteBatch() =>
        Begin(
            IsolationLevel.ReadCommitted,
            session => session.Execute($"SELECT pg_advisory_xact_lock_shared({WriteLockKey})"),
            UsualPatience
        );

    public override void ExpectRun()
    {
        Create();
        using var session = LockedForWriting(UsualPatience);
        if (session.Faults().Count == 0)
            session.Indexes.DropOnEmptyLayers();
        session.Commit();
    }

    public override IRunLock? TryLockRuns()
    {
        // A pooled connection would keep the lock after it is closed.
        var runLock = new AdvisoryLock(
            url.Open(new NpgsqlConnectionStringBuilder(url.ConnectionString) { Pooling = false }.ConnectionString)
        );
        if (runLock.Ask($"SELECT pg_try_advisory_lock({RunLockKey})"))
            return runLock;
        runLock.Dispose();
        return null;
    }

    public override void RequireWritable()
    {
        using var session = Read();
        var isNew = !session.Ask(
            $"SELECT EXISTS (SELECT 1 FROM pg_tables WHERE schemaname = {Home.Schema} AND tablename = {Tables.Runs})"
        );
        var schema = session.Texts($"SELECT quote_ident({Home.Schema})")[0];
        if (isNew && !session.Ask($"SELECT has_schema_privilege({Home.Schema}, 'CREATE')"))
            throw Refusal(
                $"this role may not create tables in the schema {schema}",
                $"GRANT CREATE ON SCHEMA {schema} TO {Home.Role}"
            );
        if (!isNew && !session.Ask($"SELECT has_table_privilege('runs', 'INSERT')"))
            throw Refusal(
                "this role may only read the store",
                $"GRANT ALL ON ALL TABLES IN SCHEMA {schema} TO {Home.Role}"
            );
    }

    /// <summary>What only an administrator can mend.</summary>
    public BadInputException Refusal(string cause, string statement, Exception? inner = null) =>
        BadInputException.In(Name, cause, $"Use another role, or have an administrator run: {statement};", inner);

    private PostGisSession LockedForWriting(TimeSpan patience) =>
        Begin(
            IsolationLevel.ReadCommitted,
            session => session.Lock($"SELECT pg_advisory_xact_lock({WriteLockKey})"),
            patience
        );

    private PostGisSession Begin(IsolationLevel isolation, Action<PostGisSession> first, TimeSpan patience)
    {
        for (var attempt = 1; ; attempt++)
        {
            var session = new PostGisSession(Name, Home, url.Open(Home.ConnectionString), isolation, patience, () =>
                AnnounceWait(patience)
            );
            try
            {
                first(session);
                return session;
            }
            catch (Exception error)
            {
                // After the database restarts, the pool holds dead connections; the first failure clears it.
                session.Dispose();
                if (attempt == 2 || error is not NpgsqlException)
                    throw;
            }
        }
    }

    private void Migrate(bool isUpgrade)
    {
        try
        {
            if (isUpgrade)
            {
                using var session = LockedForWriting(UsualPatience);
                Upgrade.Prepare(session);
                session.Commit();
            }

            // A server and its workers may all start at once.
            using var turn = LockedForWriting(UsualPatience);
            using var context = new PostGisContext(Home.ConnectionString);

            // EF Core would take another schema's history, further along the search path, for this one's.
            context.Database.ExecuteSqlRaw(SchemaVersion.CreateHistory);
            context.Database.Migrate();
        }
        catch (PostgresException error)
            when (error.SqlState
                    is PostgresErrorCodes.InsufficientPrivilege
                        or PostgresErrorCodes.FeatureNotSupported
                        or PostgresErrorCodes.UndefinedFile
                        or PostgresErrorCodes.UndefinedObject
                        or PostgresErrorCodes.ReadOnlySqlTransaction
            )
        {
            var remedy = isUpgrade
                ? "An earlier release wrote this store. Open it once as the role that owns its tables, which upgrades it."
                : $"Have an administrator run CREATE EXTENSION postgis, GRANT USAGE on its schema, and GRANT CREATE ON SCHEMA {Home.Schema} TO {Home.Role}.";
            throw BadInputException.In(Name, error.MessageText, remedy, error);
        }
    }

    private List<string> AppliedMigrations()
    {
        using var session = Read();
        string[] ours = [SchemaVersion.HistoryTable, .. StoreTable.All.Select(table => table.Name)];
        var present = session.Texts(
            $"SELECT relname::text FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace WHERE nspname = {Home.Schema} AND relname {session.IsIn(ours)} ORDER BY 1"
        );
        var hasHistory = present.Remove(SchemaVersion.HistoryTable);
        if (hasHistory && !session.Ask($"SELECT has_table_privilege({SchemaVersion.HistoryTable}, 'SELECT')"))
            throw Refusal(
                "this role may not read the store",
                $"GRANT SELECT ON ALL TABLES IN SCHEMA {Home.Schema} TO {Home.Role}"
            );
        var applied = hasHistory ? session.Texts(Sql.Raw(SchemaVersion.SelectApplied)) : [];
        return applied.Count > 0 || present.Count == 0
            ? applied
            : throw BadInputException.In(
                Name,
                $"its table {present[0]} is not NetworkSpeed's, so the database is left as it is",
                "Name another database with --db, or another schema with ?options=-csearch_path%3DSCHEMA."
            );
    }

    private sealed class AdvisoryLock(NpgsqlConnection connection) : IRunLock
    {
        public bool IsHeld => Ask("SELECT true");

        public bool Ask(string question)
        {
            try
            {
                using var command = new NpgsqlCommand(question, connection);
                return connection.State == ConnectionState.Open && (bool)command.ExecuteScalar()!;
            }
            catch (NpgsqlException)
            {
                return false;
            }
        }

        public void Dispose()
        {
            // The server frees a closed connection's locks a moment late, which the next run would trip on.
            Ask("SELECT pg_advisory_unlock_all() IS NOT NULL");
            connection.Dispose();
        }
    }
}
