using NetworkSpeed.Storage;

namespace NetworkSpeed.Cli.Tests;

/// <summary>Inputs beyond <c>memory_vertices</c>, which are kept on disk and chained in parts.</summary>
public sealed class LargeInputTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string LittleMemory => scratch.Write("little.json", """{ "memory_vertices": 6000 }""");

    public void Dispose() => scratch.Dispose();

    [TheoryThat(Needs.SharedData)]
    [InlineData("andorra/andorra.osm.pbf --dem andorra/N42E001.hgt.zip")]
    [InlineData("guarda/guarda-3763.zip --default-class auto --side-roads guarda/guarda.gpkg")]
    [InlineData("washington/routes.zip")]
    public void A_real_file_gives_the_same_layers_in_parts_as_whole(string words)
    {
        var arguments = words.Split(' ').Select(word => word.Contains('/') ? Machine.SharedData(word) : word).ToList();

        Assert.Equal(
            Checksums("whole.gpkg", [.. arguments]),
            Checksums("parts.gpkg", [.. arguments, "--config", LittleMemory])
        );
    }

    [Fact]
    public void A_temporary_folder_that_cannot_be_written_is_named_and_no_store_is_made()
    {
        var roads = NetworkFile.Write(scratch.PathOf("roads.geojson"), NetworkFile.Country(400));
        var (missing, db) = (scratch.PathOf("missing"), scratch.PathOf("store.gpkg"));

        var outcome = Shell.Run(
            "env",
            $"TMPDIR={missing}",
            "dotnet",
            Shell.ProgramDll,
            "screen",
            roads,
            "--db",
            db,
            "--config",
            LittleMemory
        );

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(missing, outcome.Error, StringComparison.Ordinal);
        Assert.Contains("TMPDIR", outcome.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(db));
    }

    private List<string> Checksums(string name, string[] arguments)
    {
        Shell.NetworkSpeed(["screen", .. arguments, "--db", scratch.PathOf(name)]).Succeeded();
        using var session = ResultStore.Existing(scratch.PathOf(name)).Read();
        return session.Texts(
            $"SELECT layer || checksum FROM layer_checksums UNION SELECT chain_id || checksum FROM chains ORDER BY 1"
        );
    }
}
