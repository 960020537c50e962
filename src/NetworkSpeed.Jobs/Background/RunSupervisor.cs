using System.Linq.Expressions;
using Hangfire;
using Hangfire.States;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NetworkSpeed.Core;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Jobs.Configuration;
using NetworkSpeed.Jobs.Pipeline;
using NetworkSpeed.Storage;
using NetworkSpeed.Storage.Integrity;
using NetworkSpeed.Storage.Publishing;
using NetworkSpeed.Storage.Queries;

namespace NetworkSpeed.Jobs.Background;

/// <summary>
/// Holds the store's run lock for a background run, and queues whichever steps the store says are outstanding.
/// The store is the only record of a run's progress, so a run outlives this process, the job queue and the connection:
/// whoever finds a running run and gets the lock carries on with it.
/// </summary>
internal sealed partial class RunSupervisor(
    ResultStore store,
    ScreenConfig config,
    RunJobs jobs,
    JobStorage queue,
    Notifier notifier,
    ILogger<RunSupervisor> log
) : BackgroundService, IRunControl
{
    private const int PublishStep = -1;

    private static readonly TimeSpan BusyPause = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan IdlePause = TimeSpan.FromSeconds(3);

    /// <summary>How long a request waits for a store that another program holds.</summary>
    private static readonly TimeSpan RequestPatience = TimeSpan.FromSeconds(3);

    private readonly Lock gate = new();
    private readonly SemaphoreSlim wake = new(0);
    private HeldRun? held;

    public Run? TryStart(RunStarter starter)
    {
        if (!gate.TryEnter(RequestPatience))
            return null;
        try
        {
            Advance();
            return held is null && store.TryLockRuns() is { } runLock ? Start(starter, runLock) : null;
        }
        finally
        {
            gate.Exit();
        }
    }

    public override void Dispose()
    {
        base.Dispose();
        lock (gate)
            LetGo();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            var pause = IdlePause;
            try
            {
                lock (gate)
                {
                    Advance();
                    pause = held is null ? IdlePause : BusyPause;
                }
            }
            catch (Exception error)
            {
                // A full disk or a database that is restarting: the next look may fare better.
                LogUnusable(Terminal.Printable(Secrets.Hidden(error.Message)));
            }

            await ((Task)wake.WaitAsync(pause, stoppingToken)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private Run Start(RunStarter starter, IRunLock runLock)
    {
        try
        {
            using var session = store.Write(RequestPatience);
            var restored = Publisher.Restored(session.Restore());
            var run = session.AddRun(PlanStep.NewRun(config, starter).Warned(restored));
            session.Commit();
            held = new(run.Id, runLock);
            LogStarted(run.Id);
            wake.Release();
            return run;
        }
        finally
        {
            if (held is null)
                runLock.Dispose();
        }
    }

    private void Advance()
    {
        if (held is { Lock.IsHeld: false })
            LetGo();

        Run? run;
        List<int> batches;
        using (var session = store.Read())
        {
            run = held is null ? session.LatestRun() : session.FindRun(held.Id);
            batches = run?.Status == RunStatus.Running ? session.PendingBatches(run.Id) : [];
        }

        if (run?.Status != RunStatus.Running)
        {
            if (held is not null)
                LogEnded(held.Id, Terminal.Printable(run?.Error ?? "complete"));
            if (held is not null && run is not null)
                notifier.Tell(run);
            LetGo();
        }
        else if (held is not null || TryAdopt(run))
        {
            var stall = run.Stall(TimeSpan.FromMinutes(config.StallMinutes), DateTime.UtcNow);
            if (stall is not null && !held!.IsStalled)
                LogNoProgress(stall);
            held!.IsStalled = stall is not null;
            if (held.Early is null && EarlyPublishing.Suits(store, run))
                held.Early = StartPublishing(held);
            if (batches.Count == 0 && held.Early is { IsCompleted: false })
                return;
            Queue(
                held,
                run.Batches is null ? [RunWork.PlanNumber]
                    : batches.Count > 0 ? batches
                    : [PublishStep]
            );
        }
    }

    private Task StartPublishing(HeldRun run) =>
        Task.Factory.StartNew(() => PublishEarly(run), TaskCreationOptions.LongRunning);

    private void PublishEarly(HeldRun run)
    {
        try
        {
            new EarlyPublishing(store, run.Id, run.Released.Token).Publish();
        }
        catch (Exception error)
        {
            // The publishing job follows, and meets and reports any cause that lasts.
            var cause = Terminal.Printable(Secrets.Hidden(error.Message));
            LogPublishesLater(run.Id, cause);
        }
    }

    private bool TryAdopt(Run run)
    {
        if (store.TryLockRuns() is not { } runLock)
            return false;
        held = new(run.Id, runLock);
        LogResumed(run.Id);
        return true;
    }

    private void Queue(HeldRun run, List<int> steps)
    {
        var client = new BackgroundJobClient(queue);
        foreach (var step in steps.Where(step => !run.JobIds.ContainsKey(step)))
            run.JobIds[step] = client.Enqueue(JobFor(run.Id, step));

        // Steps are taken in order, so one that is stuck soon comes first.
        using var connection = queue.GetConnection();
        var jobId = run.JobIds[steps[0]];
        var state = connection.GetStateData(jobId);

        // A job also fails, with retries to spare, when the queue had no room to record one.
        if (
            state is null
            || (
                state.Name == FailedState.StateName
                && connection.GetJobParameter(jobId, "RetryCount") != $"{RunJobs.Retries}"
            )
        )
            run.JobIds.Remove(steps[0]);
        else if (state.Name == FailedState.StateName)
            jobs.End(run.Id, RunStatus.Failed, state.Data["ExceptionMessage"]);
        // A step that is still wanted at the second look after its job succeeded was not done by that job.
        else if (state.Name == SucceededState.StateName && !run.Succeeded.Add(jobId))
            run.JobIds.Remove(steps[0]);
        else if (state.Name == DeletedState.StateName)
            jobs.End(run.Id, RunStatus.Failed, "One of its jobs was deleted in the dashboard.");
    }

    private static Expression<Action<RunJobs>> JobFor(long runId, int step) =>
        step switch
        {
            RunWork.PlanNumber => jobs => jobs.Plan(runId),
            PublishStep => jobs => jobs.Publish(runId),
            _ => jobs => jobs.Screen(runId, step),
        };

    private void LetGo()
    {
        held?.Released.Cancel();
        held?.Lock.Dispose();
        held = null;
    }

    [LoggerMessage(LogLevel.Information, "Run {RunId} started.")]
    private partial void LogStarted(long runId);

    [LoggerMessage(LogLevel.Information, "Run {RunId} was interrupted; carrying on with it.")]
    private partial void LogResumed(long runId);

    [LoggerMessage(LogLevel.Information, "Run {RunId} ended: {Outcome}")]
    private partial void LogEnded(long runId, string outcome);

    [LoggerMessage(LogLevel.Information, "Run {RunId} is left to publish after its last batch: {Cause}")]
    private partial void LogPublishesLater(long runId, string cause);

    [LoggerMessage(LogLevel.Warning, "The store or the job queue cannot be used just now: {Cause}")]
    private partial void LogUnusable(string cause);

    [LoggerMessage(LogLevel.Error, "{Stall}")]
    private partial void LogNoProgress(string stall);

    private sealed record HeldRun(long Id, IRunLock Lock)
    {
        public Dictionary<int, string> JobIds { get; } = [];

        public HashSet<string> Succeeded { get; } = [];

        public bool IsStalled { get; set; }

        public Task? Early { get; set; }

        public CancellationTokenSource Released { get; } = new();
    }
}
