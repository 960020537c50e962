using System.Data.Common;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Formats.Export;
using NetworkSpeed.Jobs.Background;
using NetworkSpeed.Storage;
using NetworkSpeed.Storage.Integrity;
using NetworkSpeed.Storage.Publishing;
using NetworkSpeed.Storage.Queries;

namespace NetworkSpeed.Web.Api;

/// <param name="Status">One of <see cref="Statuses"/>.</param>
/// <param name="Cause">May name the server's files, so it is told only to those who may see the runs.</param>
internal sealed record Health(string Status, string? Cause = null)
{
    public const string Ok = "ok";

    public static readonly string[] Statuses =
    [
        Ok,
        "failed",
        "held_back",
        "stalled",
        "overdue",
        "damaged",
        "store_unreadable",
    ];
}

/// <summary>Finds the worst thing that is true of the store and its runs.</summary>
internal sealed class HealthCheck(ResultStore store, WebSettings settings)
{
    private readonly DateTime upSince = DateTime.UtcNow;
    private volatile Diagnosis? last;

    public Health Now(IServiceProvider services)
    {
        try
        {
            using var session = store.Read();
            return Of(session);
        }
        catch (DamagedStoreException error)
        {
            return Damaged(error.Damage);
        }
        catch (Exception error) when (error is DbException or IOException or Core.BadInputException)
        {
            Problems.Log(services, error);
            return new("store_unreadable", Problems.StoreUnreadable);
        }
    }

    public Health Of(StoreSession session)
    {
        if (DamageOf(session) is { } damage)
            return Damaged(damage);
        if (session.LatestRun() is not { } latest)
            return new(Health.Ok);
        if (latest.Stall(settings.StallAfter, DateTime.UtcNow) is { } stall)
            return new("stalled", stall);
        // A run in progress has mended nothing yet.
        if (session.LastEndedRun() is { Status: not RunStatus.Complete } run)
        {
            var ending = run.Status == RunStatus.HeldBack ? "was held back" : "failed";
            var cause = run.Error?.Replace(Losses.HeldBack, "", StringComparison.Ordinal);
            return new(Columns.Word(run.Status), $"Run {run.Id} {ending}: {cause}");
        }
        var lateBefore = DateTime.UtcNow - settings.StallAfter;
        return
            latest.Status != RunStatus.Running
            && settings.Schedule?.NextAfter(latest.StartedAt) is { } due
            && due < lateBefore
            && upSince < lateBefore
            ? new("overdue", $"The run that was due at {due:yyyy-MM-dd HH:mm} UTC has not started.")
            : new(Health.Ok);
    }

    private static Health Damaged(string damage) =>
        new("damaged", $"The store was changed by hand: {damage}. {DamagedStoreException.Remedy}");

    // Rows are read again only after an edit or a run.
    private string? DamageOf(StoreSession session)
    {
        if (session.Faults() is [_, ..] faults)
            return Damage.Listed(faults.ConvertAll(fault => $"{fault}"));
        if (session.CurrentRun() is not { } run)
            return null;
        var state = (run.FinishedAt, session.LastEdit());
        if (last is { } known && known.State == state)
            return known.Damage;
        var findings = session.Check().Findings;
        last = new(state, findings.Count == 0 ? null : Damage.Listed(findings));
        return last.Damage;
    }

    private sealed record Diagnosis((DateTime?, long) State, string? Damage);
}
