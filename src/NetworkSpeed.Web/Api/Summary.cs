using System.Text.RegularExpressions;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Formats.Export;
using NetworkSpeed.Formats.Styles;
using NetworkSpeed.Storage;
using NetworkSpeed.Storage.Queries;
using NetworkSpeed.Web.Tiles;

namespace NetworkSpeed.Web.Api;

/// <summary>What this server can do besides showing results.</summary>
internal sealed record Abilities(WebSettings Settings, bool CanRun, bool HasJobs);

internal sealed record RoadSummary(string RoadRef, double[] Bbox, int Poor, int Fair);

/// <summary>All that the map page needs before it can draw.</summary>
/// <param name="FinishedAt">Also names the run in the URLs of tiles.</param>
internal sealed partial record Summary(
    long? RunId, string? FinishedAt, bool HasEarlierRun, bool CanRun, bool HasJobs, string? Problem, string? BaseMap, string? Credit,
    IReadOnlyDictionary<string, string> Colours, double LengthKm, double[]? Bbox, List<RoadSummary> Roads)
{
    public static string? KeyOf(Run? run) => run?.FinishedAt is { } time ? Columns.Timestamp(time) : null;

    public static Summary Of(StoreSession session, NetworkOutline network, Abilities server)
    {
        var runs = session.CompleteRuns(2);
        var run = runs.FirstOrDefault();
        var marks = network.Marks.ToLookup(mark => mark.RoadRef);
        var roads = network.Chains.GroupBy(chain => chain.RoadRef).OrderBy(road => Padded(road.Key), StringComparer.OrdinalIgnoreCase).Select(road => new RoadSummary(
            road.Key, BoxOf(road), marks[road.Key].Count(mark => mark.Consistency == Rating.Poor), marks[road.Key].Count(mark => mark.Consistency == Rating.Fair)));
        var credit = string.Join(" · ", ((string?[])[run?.Credit, server.Settings.BaseMapCredit]).OfType<string>().Distinct());
        return new(
            run?.Id, KeyOf(run), runs.Count > 1, server.CanRun, server.HasJobs,
            Health.Of(session).Cause is { } cause ? cause + (run is null ? "" : $" The map shows run {run.Id}.") : null,
            server.Settings.BaseMap, credit == "" ? null : credit, Palette.ByName, run?.ScreenedKm ?? 0, network.Chains.Count == 0 ? null : BoxOf(network.Chains), [.. roads]);
    }

    /// <summary>Sorts EN 2 before EN 16.</summary>
    private static string Padded(string road) => Numbers().Replace(road, number => number.Value.PadLeft(8, '0'));

    private static double[] BoxOf(IEnumerable<ChainOutline> chains)
    {
        var box = chains.Select(chain => chain.Box).Aggregate((a, b) => a.Union(b));
        return [box.WestDeg, box.SouthDeg, box.EastDeg, box.NorthDeg];
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Numbers();
}
