using System.Diagnostics;
using System.Security.Cryptography;
using NetworkSpeed.Core.Spooling;
using NetworkSpeed.Jobs.Pipeline;
using NetworkSpeed.Storage;
using NetworkSpeed.Storage.Publishing;
using NetworkSpeed.Testing;

namespace NetworkSpeed.Benchmarks;

/// <summary>
/// Whole processes of the installed tool on generated countries. Those that are compared take turns, to meet the same
/// machine.
/// </summary>
internal sealed class NetworkBenchmark : IBenchmark
{
    private const int Tries = 5;

    public string Name => "network";

    public string Description =>
        "screen and export of 10,000 and 100,000 km against ogr2ogr, threads, and awkward shapes";

    public void Run(string[] arguments)
    {
        using var scratch = new Scratch();
        var tool = InstalledTool.In(scratch);
        string db = scratch.PathOf("result.gpkg"),
            copy = scratch.PathOf("copy.gpkg");
        var country = NetworkFile.Write(scratch.PathOf("country.geojson"), NetworkFile.Country(10_000));
        Usage Again(string input, params string[] options) =>
            Usage.Of(tool, ["screen", input, "--default-class", "N", "--db", db, .. options]);
        Usage Afresh(string input, params string[] options)
        {
            File.Delete(db);
            File.Delete(copy);
            return Again(input, options);
        }

        var rounds = Enumerable
            .Range(0, Tries)
            .Select(_ =>
                (First: Afresh(country), Copy: Usage.Of("ogr2ogr", copy, db, "elements"), Second: Again(country))
            )
            .ToList();
        var first = Usage.Typical([.. rounds.Select(round => round.First)]);
        var copied = Usage.Typical([.. rounds.Select(round => round.Copy)]);
        var second = Usage.Typical([.. rounds.Select(round => round.Second)]);

        var continent = NetworkFile.Write(scratch.PathOf("continent.geojson"), NetworkFile.Country(100_000));
        var large = Afresh(continent);
        var export = Usage.Of(tool, "export", "--db", db, "--out", scratch.PathOf("export.geojson"));
        File.Delete(scratch.PathOf("export.geojson"));

        Console.WriteLine(
            $"""
            | process | seconds | processor seconds | peak MB |
            |---|--:|--:|--:|
            | `screen`, 10,000 km | {first} |
            | `ogr2ogr` copying its `elements` | {copied} |
            | `screen` again, nothing changed | {second} |
            | `screen`, 100,000 km | {large} |
            | `export` to GeoJSON, 100,000 km | {export} |

            | ratio | measured | target |
            |---|--:|---|
            | `screen` against `ogr2ogr` | {first.Seconds / copied.Seconds:F2} | 1.3 or less |
            | 100,000 km against 10,000 km | {large.Seconds / first.Seconds:F1} | 11 or less |
            | second run against first | {second.Seconds / first.Seconds:F2} | 0.33 or less |
            | speed of fitting on two threads against one, with identical rows | {ThreadGain(
                country,
                scratch
            ):F2} | 1.7 or more |

            | shape | seconds at a quarter of the size | seconds | ratio (4 is linear, 16 quadratic) | peak MB |
            |---|--:|--:|--:|--:|
            """
        );
        foreach (var (shape, features) in AwkwardShapes.All)
        {
            var quarter = Afresh(NetworkFile.Write(continent, features(0.25)));
            var whole = Afresh(NetworkFile.Write(continent, features(1)));
            Console.WriteLine(
                $"| {shape} | {quarter.Seconds:F2} | {whole.Seconds:F2} | {whole.Seconds / quarter.Seconds:F1} | {whole.PeakMb:N0} |"
            );
        }
    }

    // In this process, since a whole run also reads and writes, and writes on a thread of its own.
    private static double ThreadGain(string input, Scratch scratch)
    {
        var batches = PlanStep
            .Plan(new(), new() { Inputs = [input] }, ResultStore.At(scratch.PathOf("unused.gpkg")), Spool.Unlimited)
            .Batches;
        double Seconds(int threads, Action<ScreenedBatch> take)
        {
            var clock = Stopwatch.StartNew();
            using var work = new OrderedWork<Batch, ScreenedBatch>(batches, BatchStep.Screen, threads);
            foreach (var batch in work.Results())
                take(batch);
            return clock.Elapsed.TotalSeconds;
        }

        // Apart from the timing, where comparing would take a core from the second thread.
        string Digest(int threads)
        {
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            Seconds(threads, batch => hash.AppendData(Payload.JsonOf(batch)));
            return Convert.ToHexString(hash.GetCurrentHash());
        }

        if (Digest(1) != Digest(2))
            throw new InvalidOperationException("Two threads gave other rows than one.");
        return Enumerable
            .Range(0, Tries)
            .Select(_ => Seconds(1, _ => { }) / Seconds(2, _ => { }))
            .Order()
            .ElementAt(Tries / 2);
    }
}
