namespace NetworkSpeed.Storage.Schema;

/// <summary>The tables' names. The layers hold the last complete run; the shelves hold other runs' chains.</summary>
internal static class Tables
{
    public const string Elements = "elements";
    public const string Sections = "sections";
    public const string Hotspots = "hotspots";
    public const string Skipped = "skipped";
    public const string Runs = "runs";
    public const string ShelvedElements = "shelved_elements";
    public const string ShelvedSections = "shelved_sections";
    public const string Chains = "chains";
    public const string ChainTerms = "chain_terms";
    public const string RunWork = "run_work";

    public static readonly IReadOnlyList<string> Layers = [Elements, Sections, Hotspots, Skipped];
}
