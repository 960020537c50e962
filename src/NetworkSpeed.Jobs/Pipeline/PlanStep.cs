using System.Text;
using NetworkSpeed.Core;
using NetworkSpeed.Core.History;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Screening;
using NetworkSpeed.Core.Speeds;
using NetworkSpeed.Core.Spooling;
using NetworkSpeed.Formats.Models;
using NetworkSpeed.Jobs.Configuration;
using NetworkSpeed.Storage;
using NetworkSpeed.Storage.Integrity;
using NetworkSpeed.Storage.Publishing;
using NetworkSpeed.Storage.Queries;
using NetworkSpeed.Storage.Schema;

namespace NetworkSpeed.Jobs.Pipeline;

/// <summary>What a run will publish, and the batches that must be screened first.</summary>
/// <param name="Remarks">What was read and what was chosen, a line each.</param>
internal sealed record RunPlan(Publication Publication, IReadOnlyList<Batch> Batches, IReadOnlyList<string> Remarks);

/// <summary>
/// The first step of a run: reads the network, and finds the chains whose result the store lacks. It writes nothing.
/// </summary>
internal static class PlanStep
{
    // Coarse enough for a job queue, and fine enough to keep every core busy on a small network.
    private const double GreatestBatchM = 100_000;
    private const int LeastBatches = 16;

    public static Run NewRun(ScreenConfig config, RunStarter starter) =>
        NewRun(starter) with
        {
            Inputs = InputsOf(config),
        };

    /// <summary>For a run that has no row until it is planned, which fills in its inputs.</summary>
    public static Run NewRun(RunStarter starter) =>
        new()
        {
            StartedBy = starter,
            StartedAt = DateTime.UtcNow,
            ProgramVersion = Versions.Program,
        };

    /// <param name="spool">It must stay open for as long as the plan is used.</param>
    public static RunPlan Plan(Run run, ScreenConfig config, ResultStore store, Spool spool)
    {
        config.Validate();
        store.RequireWritable();
        var (stored, damage, previous) = StateOf(store, config.Rebuild);

        // A misspelt model is reported before the network takes its time.
        foreach (
            var model in config
                .AllClasses()
                .Select(roadClass => config.Model ?? roadClass.Model)
                .Except(BuiltInModels.Ids)
        )
            ModelFile.Resolve(model);
        var loaded = NetworkLoader.Load(config, spool);
        var network = loaded.Network;
        config = loaded.Config;
        var methods = Methods(config);

        var keys = new ChainKeys(methods);
        List<KeyedChain> chains = [.. network.Chains.Select(chain => new KeyedChain(keys.Of(chain), chain))];
        List<KeyedChain> pending = [.. chains.Where(chain => !stored.ContainsKey(chain.Key.ChainId))];
        List<Renumbering> renumberings =
        [
            .. chains
                .Where(chain =>
                    stored.TryGetValue(chain.Key.ChainId, out var sources) && sources != chain.Key.SourcesHash
                )
                .Select(chain => new Renumbering(chain.Key.ChainId, chain.Key.SourcesHash, chain.Chain.Spans)),
        ];

        var crashes =
            config.Crashes.Count == 0 ? null : CrashLoader.Load(loaded, [.. chains.Select(chain => chain.Key.ChainId)]);
        if (crashes is not null)
            loaded = loaded with
            {
                Remarks = [.. loaded.Remarks, .. crashes.Remarks],
                Warnings = [.. loaded.Warnings, .. crashes.Warnings],
                Roles = [.. loaded.Roles, .. crashes.Roles],
            };
        run = run with
        {
            Inputs = InputsOf(config),
            Settings = Encoding.UTF8.GetString(Payload.JsonOf(Recorded(config))),
            ChainsReused = chains.Count - pending.Count,
            Warnings = Lines([.. run.Warnings?.Split('\n') ?? [], .. loaded.Warnings, .. BlindModels(methods.Values)]),
            Credit = Lines(loaded.Input.Files.Select(file => file.Credit).OfType<string>().Union(network.SideCredits)),
        };

        // Someone who types the command sees what it screened; nobody watches the night.
        var maxLossShare = run.StartedBy == RunStarter.Command ? 1 : config.MaxLossShare;
        List<StoredChain> all = [.. chains.Select(chain => chain.Key)];
        var publication = new Publication(
            run.WithInputs(loaded.Roles, loaded.Tables.Coverage),
            all,
            renumberings,
            network.Skipped,
            config.KeepRuns,
            maxLossShare
        )
        {
            LineIssues = network.Issues,
            NearbyRoads = network.NearbyRoads,
            Crashes = crashes?.Records,
            Damage = damage,
            HasHeights = network.Chains.Any(chain => chain.Elevation is not null),
            Recomputed = [.. pending.Select(chain => chain.Key.ChainId)],
        };
        return new(publication, [.. Batches(pending, methods)], [.. loaded.Remarks, .. Replacing(previous, run)]);
    }

    private static Dictionary<string, ClassMethod> Methods(ScreenConfig config) =>
        config
            .AllClasses()
            .ToDictionary(
                roadClass => roadClass.Name,
                roadClass => new ClassMethod(
                    roadClass with
                    {
                        Model = "",
                    },
                    ModelFile.Resolve(config.Model ?? roadClass.Model),
                    config.Rating
                )
                {
                    Units = config.Units,
                    DrivingSide = config.DrivingSide ?? DrivingSide.Right,
                }
            );

    /// <summary>The stored chains that can be used again, each with its hash of source ids.</summary>
    private static (Dictionary<string, string> Sound, Damage Damage, Run? Current) StateOf(
        ResultStore store,
        bool rebuilds
    )
    {
        if (!store.Exists())
            return ([], Damage.None, null);
        using var session = store.Read();
        var damage = session.Check();
        if (damage.IsTotal || rebuilds)
            return ([], damage with { IsTotal = true }, null);
        var sound = session
            .StoredChains()
            .ExceptBy(damage.Chains, chain => chain.Key)
            .Where(chain => chain.Value != StoredRows.Spoilt)
            .ToDictionary();
        return (sound, damage, damage.Findings.Count == 0 ? session.CurrentRun() : null);
    }

    private static IEnumerable<string> Replacing(Run? previous, Run run) =>
        previous is null || previous.Inputs == run.Inputs
            ? []
            :
            [
                $"This replaces run {previous.Id} ({RunChanges.InputNames(previous)}, {previous.ScreenedKm:N1} km), which had other inputs. "
                    + "To keep both, name another store with --db.",
            ];

    private static IEnumerable<string> BlindModels(IEnumerable<ClassMethod> methods) =>
        methods
            .Select(method => method.Model)
            .Where(model => !new SpeedEquation(model).Inputs.Contains(ModelInput.Radius))
            .DistinctBy(model => model.Id)
            .Select(model => $"The model {model.Id} does not depend on a curve's radius, so it finds few hotspots.");

    private static IEnumerable<Batch> Batches(List<KeyedChain> chains, Dictionary<string, ClassMethod> methods)
    {
        var sizeM = Math.Min(GreatestBatchM, chains.Sum(chain => chain.Key.LengthM) / LeastBatches);
        var (first, lengthM) = (0, 0.0);
        for (var i = 0; i < chains.Count; i++)
        {
            lengthM += chains[i].Key.LengthM;
            if (lengthM < sizeM && i < chains.Count - 1)
                continue;
            yield return new(Versions.Method, methods, chains[first..(i + 1)]);
            (first, lengthM) = (i + 1, 0);
        }
    }

    private static ScreenConfig Recorded(ScreenConfig config) =>
        config.WithoutSecrets().RootedAt(Environment.CurrentDirectory);

    private static string InputsOf(ScreenConfig config) =>
        Encoding.UTF8.GetString(Payload.JsonOf(Recorded(config).Inputs));

    private static string? Lines(IEnumerable<string> lines) =>
        string.Join('\n', lines) is { Length: > 0 } text ? text : null;
}
