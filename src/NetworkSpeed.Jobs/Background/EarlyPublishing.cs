using System.Diagnostics;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Spooling;
using NetworkSpeed.Jobs.Pipeline;
using NetworkSpeed.Storage;
using NetworkSpeed.Storage.Publishing;
using NetworkSpeed.Storage.Queries;

namespace NetworkSpeed.Jobs.Background;

/// <summary>
/// Publishes a large run while the workers are still screening it: each finished batch is copied into the layers, in
/// one transaction that readers see only when it commits. It is a short cut and no more. Whenever it would keep another
/// writer waiting it undoes its work, and the run is published after its last batch like any other.
/// </summary>
internal sealed class EarlyPublishing(ResultStore store, long runId, CancellationToken stopping)
{
    /// <summary>About 3,000 km. Fewer are published within a second or two in any case.</summary>
    private const int LeastBatches = 32;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>The workers may be gone, and locks should not be held until they return.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    /// <summary>The first finished batch shows that there is a worker.</summary>
    public static bool Suits(ResultStore store, Run run) =>
        store.WritesBatchesAtOnce
        && run is { Batches: >= LeastBatches, BatchesDone: > 0 }
        && run.BatchesDone < run.Batches;

    /// <exception cref="OperationCanceledException">It gave way, and left the store as it was.</exception>
    /// <exception cref="HeldBackException">The run would lose too much of the network.</exception>
    public void Publish()
    {
        store.ExpectRun();
        using var spool = new Spool();
        using var session = store.WriteBatch();
        if (session.FindRun(runId) is not { Status: RunStatus.Running, Batches: { } batches } run)
            return;
        if (StoredPlan.Load(session, runId, spool) is not { } publication)
            return;
        var outcomes = Enumerable.Range(1, (int)batches).Select(number => Await(session, number));
        Publisher.Publish(session, publication with { Run = run with { BatchesDone = batches } }, outcomes);
        session.Commit();
    }

    private ScreenedBatch Await(StoreSession session, int number)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < LongestWait; stopping.WaitHandle.WaitOne(Pause))
        {
            stopping.ThrowIfCancellationRequested();

            // After the last batch, starting again would only keep the other writer waiting for longer.
            if (session.KeepsAnotherWaiting() && session.PendingBatches(runId).Count > 0)
                throw new OperationCanceledException("another program needs to write");
            if (session.Outcome(runId, number) is { } outcome)
                return Payload.Unpack<ScreenedBatch>(outcome);
        }
        throw new OperationCanceledException($"batch {number} is slow to come");
    }
}
