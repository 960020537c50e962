using Hangfire;
using NetworkSpeed.Core;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Spooling;
using NetworkSpeed.Jobs.Configuration;
using NetworkSpeed.Jobs.Pipeline;
using NetworkSpeed.Storage;
using NetworkSpeed.Storage.Publishing;
using NetworkSpeed.Storage.Queries;

namespace NetworkSpeed.Jobs.Background;

/// <summary>
/// The three steps of a run as Hangfire jobs. Each takes its input from the store and, in the transaction that saves
/// its output, checks that the step is still wanted. So any of them may be repeated, doubled or killed at any point.
/// </summary>
/// <param name="readConfig">
/// Called for each run, so that an edited settings file needs no restart. A worker has none.
/// </param>
[AutomaticRetry(Attempts = Retries, DelaysInSeconds = [2, 5, 15, 60, 300])]
internal sealed class RunJobs(ResultStore store, Func<ScreenConfig>? readConfig = null)
{
    /// <summary>Work that needs the server's files or its schedule.</summary>
    public const string ServerQueue = "1-server";

    public const string BatchQueue = "2-batches";

    public const int Retries = 5;

    [Queue(ServerQueue), JobDisplayName("Run {0}: plan")]
    public void Plan(long runId)
    {
        if (Running(runId) is not { Batches: null } run)
            return;
        try
        {
            var config = readConfig!();
            using var spool = new Spool(config.MemoryVertices);
            Save(runId, PlanStep.Plan(run, config, store, spool));
        }
        catch (BadInputException error)
        {
            // Trying again would not mend it.
            End(runId, RunStatus.Failed, error.Message);
        }
    }

    [Queue(BatchQueue), JobDisplayName("Run {0}: batch {1}")]
    public void Screen(long runId, int number)
    {
        if (PendingBatch(runId, number) is not { } batch)
            return;
        var result = BatchStep.Screen(batch);

        using var session = store.WriteBatch();
        if (!session.TryFinishBatch(runId, number, Payload.Pack(result.AsShelved())))
            return;
        session.AddToShelves(result.Screened);
        session.CountBatch(runId);
        session.Commit();
    }

    [Queue(ServerQueue), JobDisplayName("Run {0}: publish")]
    public void Publish(long runId)
    {
        using var spool = new Spool();
        if (PublicationOf(runId, spool) is not { } publication)
            return;
        try
        {
            store.ExpectRun();
            using var session = store.Write();
            if (session.FindRun(runId) is not { Status: RunStatus.Running } run || run.BatchesDone != run.Batches)
                return;
            Publisher.Publish(
                session,
                publication with
                {
                    Run = run,
                },
                session.Outcomes(runId).Select(Payload.Unpack<ScreenedBatch>)
            );
            session.Commit();
        }
        catch (HeldBackException held)
        {
            End(runId, RunStatus.HeldBack, held.Message);
        }
    }

    /// <summary>Ends a run without a result; the last complete one stays current.</summary>
    public void End(long runId, RunStatus status, string cause)
    {
        using var session = store.Write();
        if (session.FindRun(runId) is not { Status: RunStatus.Running } run)
            return;
        session.EndRun(run with { Status = status, Error = Secrets.Hidden(cause) });
        session.Commit();
    }

    private Run? Running(long runId)
    {
        using var session = store.Read();
        return session.FindRun(runId) is { Status: RunStatus.Running } run ? run : null;
    }

    private void Save(long runId, RunPlan plan)
    {
        using var session = store.Write();
        if (session.FindRun(runId) is not { Status: RunStatus.Running, Batches: null })
            return;
        StoredPlan.Save(session, runId, plan);
        session.UpdateRun(plan.Publication.Run with { Batches = plan.Batches.Count, BatchesDone = 0 });
        session.Commit();
    }

    private Batch? PendingBatch(long runId, int number)
    {
        using var session = store.Read();
        return session.PendingWork(runId, number) is { } payload ? Payload.Unpack<Batch>(payload) : null;
    }

    private Publication? PublicationOf(long runId, Spool spool)
    {
        using var session = store.Read();
        return StoredPlan.Load(session, runId, spool);
    }
}
