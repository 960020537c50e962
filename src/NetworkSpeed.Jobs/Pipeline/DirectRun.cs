using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Spooling;
using NetworkSpeed.Jobs.Configuration;
using NetworkSpeed.Storage;
using NetworkSpeed.Storage.Publishing;

namespace NetworkSpeed.Jobs.Pipeline;

/// <summary>
/// The three steps of a run in one process. All is written in one transaction, so a failure leaves no trace.
/// </summary>
internal static class DirectRun
{
    // Long enough for a district's run to end, or for a server to notice that its run has.
    private const int PatienceMs = 10_000;
    private const int PauseMs = 100;

    /// <param name="planned">Told what was read, before the screening starts.</param>
    /// <param name="advanced">Told the share of the batches that is done.</param>
    public static Run Screen(
        ScreenConfig config,
        ResultStore store,
        Action<RunPlan>? planned = null,
        Action<double>? advanced = null
    )
    {
        Rehearsal.Start(config);
        using var runLock = AwaitTurn(store);
        using var spool = new Spool(config.MemoryVertices);
        var plan = PlanStep.Plan(PlanStep.NewRun(RunStarter.Command), config, store, spool);
        planned?.Invoke(plan);

        using var screening = new OrderedWork<Batch, ScreenedBatch>(
            plan.Batches,
            BatchStep.Screen,
            config.ThreadCount()
        );
        store.ExpectRun();
        using var session = store.Write();
        var run = Publisher.Publish(
            session,
            plan.Publication,
            screening
                .Results()
                .Select(
                    (batch, index) =>
                    {
                        advanced?.Invoke((index + 1.0) / plan.Batches.Count);
                        return batch;
                    }
                )
        );
        session.Commit();
        return run;
    }

    private static IRunLock AwaitTurn(ResultStore store)
    {
        for (var waitedMs = 0; waitedMs < PatienceMs; waitedMs += PauseMs)
        {
            if (store.TryLockRuns() is { } runLock)
                return runLock;
            Thread.Sleep(PauseMs);
        }

        throw new IOException(
            $"{store.Name}: another run is under way on this store. Try again when it has ended, or name another store with --db."
        );
    }
}
