using System.IO.Hashing;
using System.Runtime.InteropServices;
using NetworkSpeed.Core;
using NetworkSpeed.Core.Crashes;
using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Network;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Formats.Crashes;

namespace NetworkSpeed.Jobs.Pipeline;

/// <summary>A run's crash records on its chains, with how they were read.</summary>
internal sealed record LoadedCrashes(
    CrashRecords Records,
    IReadOnlyList<string> Remarks,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<ColumnUse> Roles
);

/// <summary>Reads the crash records and places them.</summary>
internal static class CrashLoader
{
    /// <param name="chainIds">Of the network's chains, in their order.</param>
    public static LoadedCrashes Load(LoadedNetwork loaded, IReadOnlyList<string> chainIds)
    {
        var (config, network) = (loaded.Config, loaded.Network);
        var keys = new RoadKeys(
            network
                .Chains.Select(chain => chain.RoadRef)
                .Concat(network.Skipped.Select(piece => piece.RoadRef).OfType<string>()),
            config.AllClasses()
        );
        var wanted = config.CrashYears is null ? null : YearRange.Parse(config.CrashYears);
        var file = new CrashFile(
            new(
                TableLoader.OptionsOf(config),
                config.CrashCrs,
                config.Crs ?? loaded.Input.Files[0].DeclaredCrs,
                wanted,
                config.CrashSeverity
            ),
            keys
        );
        file.Read(config.Crashes);

        var withinM = config.CrashWithinM ?? CrashPlacer.UsualWithinM;
        var placer = new CrashPlacer(network, loaded.Tables.Posted?.Chains ?? network.Chains, keys, withinM);
        var records = placer.PlaceAll(file.Records);

        // Along the roads, so that counting them and indexing their rows do not jump about in memory.
        Array.Sort(Array.ConvertAll(records, record => record.Metre), records);

        var review = new CrashReview(file, records, placer, config);
        var period = review.Period(wanted);
        review.RequireMostPlaced();

        // A crash given by its post can only be found where the road has posts.
        var isByPost = 2 * file.Records.Count(crash => crash.HasCoordinates) < records.Length;
        var result = new CrashRecords
        {
            Files = [.. file.Summaries.Select(summary => Path.GetFileName(summary.Path))],
            Chains =
            [
                .. network.Chains.Select(
                    (chain, i) =>
                        new CrashChain(chainIds[i], chain.RoadRef, isByPost ? Posted(chain) : [new(0, chain.LengthM)])
                ),
            ],
            Records = [],
            Period = period,
            Weights = review.Weights(),
            FilteredOut = file.FilteredOut,
            Fingerprint = "",
        };
        var warnings = review.Warnings().ToList();

        var fingerprint =
            $"{XxHash3.HashToUInt64(Payload.JsonOf(result)):x}{XxHash3.HashToUInt64(MemoryMarshal.AsBytes(records.AsSpan())):x}";
        List<string> remarks = [.. file.Summaries.Select(summary => summary.Remark)];
        if (!isByPost)
            remarks.Add(
                $"A crash counts on a road within {config.Units.Length(withinM)} of it. Change that with --crash-within-m."
            );
        return new(
            result with
            {
                Records = records,
                Fingerprint = fingerprint,
            },
            remarks,
            [.. file.Warnings, .. warnings],
            [.. file.Summaries.SelectMany(summary => summary.Roles)]
        );
    }

    private static List<Stretch> Posted(Chain chain)
    {
        List<Stretch> stretches = [];
        foreach (var piece in chain.Posts?.Pieces() ?? [])
        {
            if (stretches is [.., var last] && last.ToM == piece.FromM)
                stretches[^1] = last with { ToM = piece.ToM };
            else
                stretches.Add(new(piece.FromM, piece.ToM));
        }
        return stretches;
    }
}
