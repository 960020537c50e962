using System.IO.Hashing;
using System.Text;
using NetworkSpeed.Core.Crashes;
using NetworkSpeed.Core.Notes;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Formats.Text;
using NetworkSpeed.Storage.Integrity;
using NetworkSpeed.Storage.Queries;
using NetworkSpeed.Storage.Reviews;
using NetworkSpeed.Storage.Schema;

namespace NetworkSpeed.Storage.Publishing;

/// <summary>
/// Makes a run the current one, inside the caller's transaction. Only the chains that differ from the last run are
/// touched, so a quiet night costs little and history holds only what changed.
/// </summary>
internal static class Publisher
{
    /// <summary>Past this share of the chains, building a spatial index anew beats editing it.</summary>
    private const double ManyChangesShare = 0.1;

    private const int DefaultKeepRuns = 30;

    /// <summary>The name under which the inputs of the network-wide step have their checksum.</summary>
    private const string RankingInputs = "ranking";

    /// <param name="batches">
    /// They are written as they come, so screening and writing overlap. Every other chain of the run must be in the
    /// store already.
    /// </param>
    public static Run Publish(StoreSession session, Publication publication, IEnumerable<ScreenedBatch> batches)
    {
        var damage = publication.Damage;
        List<string> findings = [.. damage.Findings.Union(session.Restore())];
        session.Catalogue.Unwatch();
        var previous = session.CurrentRun();
        var run = publication.Run.Id == 0 ? session.AddRun(publication.Run) : publication.Run;
        var layers = new LayerWriter(session, run.Id, damage);

        List<SkippedPiece> skipped = [.. publication.Skipped];
        var (published, hasChanged) = PublishChains(session, publication, batches, run.Id, layers.UserValues, skipped);
        run = run with
        {
            ScreenedKm =
                publication.Chains.Where(chain => published.Contains(chain.ChainId)).Sum(chain => chain.LengthM) / 1000,
        };
        run = run.Warned(Losses.Check(previous, run, publication.MaxLossShare));

        run = run.Warned(publication.HasHeights ? ImpossibleGrades(session) : []);
        layers.Replace(Tables.Skipped, skipped);
        layers.Replace(Tables.LineIssues, publication.LineIssues);
        layers.Replace(Tables.NearbyRoads, publication.NearbyRoads);
        var isRanked = layers.IsCurrent(RankingInputs, RankingChecksum(session, publication.Crashes));
        if (isRanked && !hasChanged && findings.Count == 0 && previous?.Sites is not null)
        {
            run = run with { Sites = previous.Sites, CrashModel = previous.CrashModel };
            session.Rerank();
        }
        else
        {
            run = NetworkStep.Run(session, layers, run, publication.Crashes);
        }

        run = session.EndRun(
            run.Warned([.. CrashModel.Parse(run.CrashModel)?.Notes ?? [], .. Restored(findings)]) with
            {
                Status = RunStatus.Complete,
                SkippedKm = skipped.Sum(piece => piece.LengthM) / 1000,
                Chains = published.Count,
                LineIssues = publication.LineIssues.Count,
                KeepRuns = publication.KeepRuns ?? previous?.KeepRuns ?? KeptByFirstFormat(previous) ?? DefaultKeepRuns,
                PoorHotspots = session.Count(Tables.Hotspots, new() { Classes = [Rating.Poor] }),
                FairHotspots = session.Count(Tables.Hotspots, new() { Classes = [Rating.Fair] }),
                GoodCurves = session.Integer(
                    $"SELECT CAST(coalesce(sum(good_curves), 0) AS bigint) FROM chains JOIN chain_terms USING (chain_id) WHERE until_run IS NULL"
                ),
            }
        );
        session.Prune((int)Math.Clamp(run.KeepRuns!.Value, 1, int.MaxValue));
        if (layers.Finish() is [_, ..] warnings)
            session.UpdateRun(run = run.Warned(warnings));
        return run;
    }

    public static IEnumerable<string> Restored(IReadOnlyList<string> findings) =>
        findings.Count == 0
            ? []
            : [$"The store was changed outside NetworkSpeed, and this run restored it: {Damage.Listed(findings)}."];

    private static (HashSet<string> Published, bool HasChanged) PublishChains(
        StoreSession session,
        Publication publication,
        IEnumerable<ScreenedBatch> batches,
        long runId,
        UserValues userValues,
        List<SkippedPiece> skipped
    )
    {
        var wanted = publication.Chains.Select(chain => chain.ChainId).ToHashSet();
        var current = session.Texts($"SELECT chain_id FROM chain_terms WHERE until_run IS NULL").ToHashSet();
        List<string> leaving = [.. current.Except(wanted)];
        List<string> renewed = [.. publication.Recomputed.Intersect(current)];
        var changes = leaving.Count + renewed.Count + wanted.Except(current).Count();
        if (changes > wanted.Count * ManyChangesShare)
        {
            session.ExpectManyChanges(Tables.Elements);
            session.ExpectManyChanges(Tables.Sections);
        }

        var hasStrangers = publication.Damage.IsTotal || publication.Damage.Layers.Contains(Tables.Elements);
        var isGoing = hasStrangers
            ? Sql.Of($"(chain_id IS NULL OR NOT chain_id {session.IsIn(current.Except([.. leaving, .. renewed]))})")
            : $"chain_id {session.IsIn([.. leaving, .. renewed])}";
        if (changes > 0 || hasStrangers)
        {
            userValues.Lift(Tables.Elements, isGoing);
            userValues.Lift(Tables.Sections, isGoing);
            session.CopyToShelves(leaving, mayBeEdited: hasStrangers);
            session.Execute($"DELETE FROM elements WHERE {isGoing}");
            session.Execute($"DELETE FROM sections WHERE {isGoing}");
            session.Execute(
                $"UPDATE chain_terms SET until_run = {runId} WHERE until_run IS NULL AND chain_id {session.IsIn(leaving)}"
            );
            if (publication.Run.Batches is null)
                session.Forget(publication.Recomputed);
        }

        var arriving = wanted.Except(current.Except(renewed)).ToHashSet();
        var failed = BringIn(session, publication, batches, arriving);
        skipped.AddRange(failed.Select(chain => chain.Skipped));
        wanted.ExceptWith(failed.Select(chain => chain.ChainId));
        session.Renumber(publication.Renumberings);
        session.Insert(
            Tables.ChainTerms,
            wanted.Except(current).Select(id => new ChainTerm { ChainId = id, FromRun = runId }).ToList()
        );
        return (wanted, changes + publication.Renumberings.Count > 0);
    }

    /// <summary>Puts the arriving chains in the layers as their batches come, and returns those that failed.</summary>
    private static List<FailedChain> BringIn(
        StoreSession session,
        Publication publication,
        IEnumerable<ScreenedBatch> batches,
        HashSet<string> arriving
    )
    {
        List<string> unshelved = [];
        List<FailedChain> failed = [];
        Copy([.. arriving.Except(publication.Recomputed)]);
        foreach (var batch in batches)
        {
            Copy(batch.Shelved);
            session.AddToLayers(batch.Screened);
            failed.AddRange(batch.Failed);
            arriving.ExceptWith(batch.Screened.Select(chain => chain.Chain.ChainId));
            arriving.ExceptWith(batch.Failed.Select(chain => chain.ChainId));
        }

        // A batch that an older release finished does not list its chains.
        Copy([.. arriving]);
        session.Unshelve(unshelved);
        return failed;

        void Copy(IReadOnlyList<string> chainIds)
        {
            session.CopyToLayers(chainIds);
            unshelved.AddRange(chainIds);
            arriving.ExceptWith(chainIds);
        }
    }

    private static IEnumerable<string> ImpossibleGrades(StoreSession session)
    {
        var flag = Flags.Of(NoteCode.GradeImpossible);
        var pattern = $"%{flag}%";
        var count = session.Integer(
            $"SELECT count(*) FROM elements WHERE direction = 'forward' AND flags LIKE {pattern}"
        );
        return count == 0
            ? []
            :
            [
                $"The heights give {Counted.Of(count, "element")} a grade that no road has, so it is taken as unknown "
                    + $"there (flag {flag}). Check the heights' unit and their no-data value.",
            ];
    }

    // Those runs recorded it only among their settings.
    private static long? KeptByFirstFormat(Run? run) =>
        run.Setting("keep_runs") is { ValueKind: System.Text.Json.JsonValueKind.Number } kept
        && kept.TryGetInt64(out var count)
            ? count
            : null;

    private static ulong RankingChecksum(StoreSession session, CrashRecords? crashes) =>
        Checksums.Sum(session.Reviews())
        + (crashes is null ? 0 : XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(crashes.Fingerprint)));
}
