using System.Reflection;
using Xunit.Sdk;

namespace NetworkSpeed.Testing;

public enum StoreKind
{
    GeoPackage,
    PostGis,
}

/// <summary>A place for a store, and a folder for its inputs, that go with the test.</summary>
public sealed class ScratchStore : IDisposable
{
    private readonly string? serverUrl;
    private readonly string database = $"test_{Guid.NewGuid():N}";

    public ScratchStore(StoreKind kind)
    {
        Location = Files.PathOf("results.gpkg");
        if (kind == StoreKind.GeoPackage)
            return;
        serverUrl = Machine.PostGisUrl ?? throw new InvalidOperationException("NETWORKSPEED_TEST_POSTGIS is not set.");
        Psql(serverUrl, $"CREATE DATABASE {database}");
        Location = new UriBuilder(serverUrl) { Path = database }
            .Uri
            .AbsoluteUri;
    }

    public Scratch Files { get; } = new();

    /// <summary>The value for <c>--db</c>.</summary>
    public string Location { get; }

    public static string Psql(string url, string statement) =>
        Shell.Run("psql", url, "-XAtqc", statement).Succeeded().Trim();

    public void Dispose()
    {
        if (serverUrl is not null)
            Drop(serverUrl);
        Files.Dispose();
    }

    // PostgreSQL gives other sessions five seconds to end, and after a very large run one may need longer.
    private void Drop(string url)
    {
        const int MostTries = 12;
        var statement = $"DROP DATABASE {database} WITH (FORCE)";
        for (var tries = 1; tries < MostTries; tries++)
        {
            if (Shell.Run("psql", url, "-XAtqc", statement).ExitCode == 0)
                return;
        }
        Psql(url, statement);
    }
}

/// <summary>Runs a theory on one kind of store, and skips as <see cref="FactThatAttribute"/> does.</summary>
public sealed class OnAttribute : DataAttribute
{
    public OnAttribute(StoreKind kind) =>
        Skip = (Kind = kind) == StoreKind.PostGis ? Machine.WhyNot(Needs.PostGis) : null;

    public StoreKind Kind { get; }

    public override IEnumerable<object[]> GetData(MethodInfo testMethod) =>
        [
            [Kind],
        ];
}
