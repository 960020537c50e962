namespace NetworkSpeed.Testing;

/// <summary>Where things are on the machine that runs the tests.</summary>
public static class Machine
{
    /// <summary>Debian's own Python, which sees its GDAL and QGIS modules.</summary>
    public const string SystemPython = "/usr/bin/python3";

    public static string RepositoryRoot { get; } = FindRoot();

    /// <summary>A server on which tests may create and drop databases.</summary>
    public static string? PostGisUrl => Environment.GetEnvironmentVariable("NETWORKSPEED_TEST_POSTGIS");

    public static string? Chromium => OnPath("chromium") ?? OnPath("chromium-browser");

    public static string InRepository(string path) => Path.GetFullPath(Path.Combine(RepositoryRoot, path));

    public static string SharedData(string path) => InRepository(Path.Combine("../shared/data", path));

    public static string? OnPath(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    internal static string? WhyNot(Needs needs)
    {
        var missing = Enum.GetValues<Needs>().Where(need => needs.HasFlag(need) && !Has(need)).ToList();
        return missing.Count == 0 || Environment.GetEnvironmentVariable("CI") == "true" ? null : $"Needs {string.Join(", ", missing)}.";
    }

    private static bool Has(Needs need) => need switch
    {
        Needs.SharedData => Directory.Exists(SharedData("")),
        Needs.Gdal => OnPath("ogrinfo") is not null && HasPythonModule("osgeo_utils"),
        Needs.PostGis => PostGisUrl is not null && OnPath("psql") is not null,
        Needs.Browser => Chromium is not null && OnPath("npm") is not null,
        Needs.Qgis => HasPythonModule("qgis"),
        Needs.Linux => OperatingSystem.IsLinux(),
        _ => Environment.IsPrivilegedProcess,
    };

    private static bool HasPythonModule(string name) => Directory.Exists($"/usr/lib/python3/dist-packages/{name}");

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "NetworkSpeed.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run from inside the repository.");
        return folder.FullName;
    }
}
