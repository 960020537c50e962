using NetworkSpeed.Core;
using NetworkSpeed.Formats.Postgres;
using NetworkSpeed.Storage.GeoPackage;
using NetworkSpeed.Storage.PostGis;

namespace NetworkSpeed.Storage;

/// <summary>Where results are kept: a GeoPackage or a PostGIS database. Safe to share between threads.</summary>
internal abstract class ResultStore
{
    public const string DefaultLocation = "networkspeed.gpkg";

    /// <summary>For messages: never holds a password.</summary>
    public abstract string Name { get; }

    /// <summary>How long a writer waits for another program, unless it says otherwise.</summary>
    public static readonly TimeSpan UsualPatience = TimeSpan.FromMinutes(2);

    /// <summary>Told at once when a writer has to wait.</summary>
    public Action<string>? Waiting { get; set; }

    /// <summary>Touches nothing yet.</summary>
    public static ResultStore At(string location) =>
        PostgresUrl.IsOne(location, "--db") ? new PostGisStore(new(location, "--db")) : new GeoPackageStore(location);

    /// <summary>A store that must be there already, brought to this version's schema.</summary>
    public static ResultStore Existing(string location) => At(location).Required();

    /// <inheritdoc cref="Existing"/>
    public ResultStore Required() =>
        Exists()
            ? this
            : throw BadInputException.In(
                Name,
                "there is no store here",
                "Run `networkspeed screen INPUT` first, or name the store with --db."
            );

    /// <summary>
    /// Whether one of our stores is here; an older one is upgraded. Anything else that is here is bad input,
    /// and is left untouched.
    /// </summary>
    public abstract bool Exists();

    /// <summary>Refuses at once, naming the grant, where a run could only fail after its work.</summary>
    public virtual void RequireWritable() { }

    /// <summary>Makes an empty store, unless there is one.</summary>
    public abstract void Create();

    /// <summary>A snapshot that neither waits for a writer nor holds one up.</summary>
    public abstract StoreSession Read();

    /// <summary>Writers take turns. Where there is no store yet, one appears with the commit.</summary>
    /// <exception cref="StoreBusyException">The turn did not come in time.</exception>
    public abstract StoreSession Write(TimeSpan? patience = null);

    /// <summary>
    /// Readies the layers for the rows of a run, in a step of its own where that would make readers wait.
    /// </summary>
    public virtual void ExpectRun() { }

    /// <summary>
    /// For one batch's rows. Batches share no row, so where the database allows they take turns only with other kinds
    /// of writer.
    /// </summary>
    public virtual StoreSession WriteBatch() => Write();

    /// <summary>Whether several of <see cref="WriteBatch"/> can be open together.</summary>
    public virtual bool WritesBatchesAtOnce => false;

    /// <summary>
    /// The right to run a screening, or null while another holds it. It ends with its process at the latest.
    /// </summary>
    public abstract IRunLock? TryLockRuns();

    protected void AnnounceWait(TimeSpan patience) =>
        Waiting?.Invoke(
            $"Waiting up to {patience.TotalSeconds:0} s for another program (QGIS, or a run) to finish writing {Name}."
        );
}

/// <summary>See <see cref="ResultStore.TryLockRuns"/>.</summary>
internal interface IRunLock : IDisposable
{
    /// <summary>False once lost, as when the database restarts.</summary>
    bool IsHeld { get; }
}
