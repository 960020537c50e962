using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using NetworkSpeed.Core;
using NetworkSpeed.Storage.Publishing;
using NetworkSpeed.Storage.Schema;
using SQLitePCL;

namespace NetworkSpeed.Storage.GeoPackage;

/// <summary>
/// A store in one file. It keeps a write-ahead log, so that a reader such as QGIS neither blocks a run nor sees half of
/// one. A new store is built beside its place and then renamed, so that it is whole or absent.
/// </summary>
internal sealed class GeoPackageStore(string location) : ResultStore
{
    // A reader waits only while another program recovers the log or writes without one.
    private const int BusyTimeoutS = 20;
    private const int MostTriesToRead = 20;
    private const int PauseMs = 100;

    public override string Name => location;

    /// <summary>Past any link, so that two names of one store share its locks.</summary>
    public string FilePath { get; } = Resolve(location);

    private bool IsPresent => new FileInfo(FilePath) is { Exists: true, Length: > 0 };

    public override bool Exists()
    {
        if (Directory.Exists(FilePath))
            throw BadInputException.In(Name, "this is a folder", "Give --db a file name, such as results.gpkg.");
        if (!IsPresent)
            return false;
        if (!SchemaVersion.IsCurrent<GeoPackageContext>(AppliedMigrations(), Name))
            Migrate();
        Upgrade.Complete(this);

        return true;
    }

    public override void Create()
    {
        if (Exists())
            return;
        using var session = Write();
        session.FinishLayers();
        session.Catalogue.Watch();
        session.Commit();
    }

    public override StoreSession Read()
    {
        // Even a reader makes the log's index, which a full disk or a read-only folder refuses.
        for (var tries = 1; ; tries++)
        {
            try
            {
                return BeginReading(Open(FilePath, SqliteOpenMode.ReadWrite));
            }
            catch (SqliteException error)
                when (tries < MostTriesToRead
                    && error.SqliteErrorCode
                        is raw.SQLITE_IOERR
                            or raw.SQLITE_FULL
                            or raw.SQLITE_CANTOPEN
                            or raw.SQLITE_READONLY
                )
            {
                if (new FileInfo(FilePath + "-wal") is not { Exists: true, Length: > 0 })
                    return ReadWithoutLog();

                // A writer that failed is about to delete its log.
                Thread.Sleep(PauseMs);
            }
        }
    }

    public override StoreSession Write(TimeSpan? patience = null)
    {
        if (!IsPresent && WriteNew() is { } first)
            return first;

        var limit = patience ?? UsualPatience;
        var clock = System.Diagnostics.Stopwatch.StartNew();
        for (var tries = 1; ; tries++)
        {
            var connection = Open(FilePath, SqliteOpenMode.ReadWrite, timeoutS: 1);
            try
            {
                // QGIS leaves the log off when it has saved an edit or a style.
                Run(connection, "PRAGMA journal_mode = WAL; PRAGMA journal_size_limit = 0; PRAGMA cache_size = -32000");
                return new GeoPackageSession(Name, connection, writes: true, committed: () => Checkpoint(connection));
            }
            catch (SqliteException error)
            {
                connection.Dispose();
                if (error.SqliteErrorCode != raw.SQLITE_BUSY)
                    throw;
                if (clock.Elapsed >= limit)
                    throw new StoreBusyException(Name, limit, error);
                if (tries == 1)
                    AnnounceWait(limit);
                Thread.Sleep(PauseMs);
            }
        }
    }

    private void Migrate()
    {
        try
        {
            // A migration could not add its columns to a table that another program removed.
            using (var session = Write())
            {
                Upgrade.Prepare(session);
                session.Commit();
            }
            using var connection = Open(FilePath, SqliteOpenMode.ReadWrite);
            using var context = new GeoPackageContext(connection);
            context.Database.Migrate();
        }
        catch (SqliteException error) when (error.SqliteErrorCode is raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN)
        {
            throw BadInputException.In(
                Name,
                "an earlier release wrote it, and it cannot be upgraded where it is",
                "Copy it to a folder of yours.",
                error
            );
        }
    }

    public override IRunLock? TryLockRuns() => TryLock("lock");

    /// <summary>Locks a file named after the store.</summary>
    public FileLock? TryLock(string suffix)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(FilePath)!);
            return FileLock.TryTake($"{FilePath}.{suffix}");
        }
        catch (Exception error) when (error is UnauthorizedAccessException or DirectoryNotFoundException)
        {
            throw BadInputException.In(
                Name,
                "its folder cannot be written to",
                "Give --db a path in a folder of yours.",
                error
            );
        }
    }

    private static string Resolve(string location)
    {
        if (string.IsNullOrWhiteSpace(location) || location.Contains("://", StringComparison.Ordinal))
            throw new BadInputException(
                "--db is neither a file name nor a postgresql:// URL. Give one such as results.gpkg."
            );
        var file = new FileInfo(location);
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
    }

    private static SqliteConnection Open(string path, SqliteOpenMode mode, int timeoutS = BusyTimeoutS)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = mode,
            Pooling = false,
            DefaultTimeout = timeoutS,
        };
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        GeometryBlob.AddFunctions(connection.Handle!);
        return connection;
    }

    private static void Run(SqliteConnection connection, string statements)
    {
        using var command = new SqliteCommand(statements, connection);
        command.ExecuteNonQuery();
    }

    // Moves the log into the file, as far as readers allow, so that a plain copy of the file has the result.
    private static void Checkpoint(SqliteConnection connection)
    {
        try
        {
            Run(connection, "PRAGMA wal_checkpoint(PASSIVE)");
        }
        catch (SqliteException error) when (error.SqliteErrorCode is raw.SQLITE_FULL or raw.SQLITE_IOERR)
        {
            // The commit stands in the log, and a later checkpoint moves it.
        }
    }

    private GeoPackageSession BeginReading(SqliteConnection connection, Action? closed = null)
    {
        try
        {
            var session = new GeoPackageSession(Name, connection, writes: false, closed: closed);
            session.Integer($"PRAGMA schema_version");
            return session;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <summary>
    /// As SQLite takes a path: forward slashes, and an empty host, so that a UNC path's server is not taken for one.
    /// </summary>
    public static string UriOf(string fullPath, char separator = default)
    {
        var parts = fullPath.Split(separator == default ? Path.DirectorySeparatorChar : separator);
        var path = string.Join(
            '/',
            parts.Select((part, i) => i == 0 && part is [_, ':'] ? $"/{part}" : Uri.EscapeDataString(part))
        );
        return $"file://{path}";
    }

    // Such a reader takes no lock, so it must check afterwards that nobody wrote.
    private GeoPackageSession ReadWithoutLog()
    {
        var written = File.GetLastWriteTimeUtc(FilePath);
        return BeginReading(Open($"{UriOf(FilePath)}?immutable=1", SqliteOpenMode.ReadOnly), closed: () =>
        {
            if (File.GetLastWriteTimeUtc(FilePath) != written)
                throw new IOException($"{Name}: a run changed it while it was being read. Try again.");
        });
    }

    /// <summary>Null when another writer made the store meanwhile.</summary>
    private GeoPackageSession? WriteNew()
    {
        FileLock? creating;
        while ((creating = TryLock("new.lock")) is null)
            Thread.Sleep(PauseMs);

        var partial = FilePath + ".new";
        SqliteConnection? connection = null;
        var flushing = Task.CompletedTask;
        GeoPackageSession? session = null;
        try
        {
            if (IsPresent)
                return null;
            DeleteWithLog(partial);
            connection = Open(partial, SqliteOpenMode.ReadWriteCreate);
            Run(
                connection,
                "PRAGMA page_size = 8192; PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; PRAGMA cache_size = -32000"
            );
            Run(connection, GeoPackageContext.CreationScript);
            return session = new(
                Name,
                connection,
                writes: true,
                committed: MoveIntoPlace,
                closed: CleanUp,
                filled: StartFlush
            );
        }
        finally
        {
            if (session is null)
                CleanUp();
        }

        // The commit waits for the disk, which can do most of that while the sites are ranked.
        void StartFlush() => flushing = Task.Run(() => Flush(partial));

        void MoveIntoPlace()
        {
            flushing.GetAwaiter().GetResult();
            Run(connection, "PRAGMA synchronous = FULL; PRAGMA journal_mode = WAL");
            connection.Close();

            // The log of a store that was deleted would be replayed into this one.
            DeleteWithLog(FilePath);
            File.Move(partial, FilePath);
        }

        void CleanUp()
        {
            flushing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
            connection?.Dispose();
            DeleteWithLog(partial);
            creating.Dispose();
        }
    }

    public static void DeleteWithLog(string path)
    {
        foreach (var suffix in (string[])["", "-wal", "-shm", "-journal"])
            File.Delete(path + suffix);
    }

    private static void Flush(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        RandomAccess.FlushToDisk(file);
    }

    private List<string> AppliedMigrations()
    {
        try
        {
            using var session = Read();
            if (session.Integer($"SELECT count(*) FROM sqlite_master WHERE name = {SchemaVersion.HistoryTable}") == 1)
                return session.Texts(Sql.Raw(SchemaVersion.SelectApplied));
        }
        catch (SqliteException error)
            when (error.SqliteErrorCode is raw.SQLITE_CORRUPT or raw.SQLITE_CANTOPEN or raw.SQLITE_READONLY)
        {
            throw BadInputException.In(
                Name,
                $"it cannot be opened ({error.Message})",
                "Check that its folder is writable, restore it from a backup, or name another file with --db.",
                error
            );
        }
        catch (SqliteException error) when (error.SqliteErrorCode == raw.SQLITE_NOTADB)
        {
            // Refused below, like any other file.
        }

        throw BadInputException.In(
            Name,
            "this file is not a NetworkSpeed store, so it is left as it is",
            "Name another file with --db."
        );
    }
}
