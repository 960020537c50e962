namespace NetworkSpeed.Benchmarks;

/// <summary>A measurement that prints its figures as a Markdown table. Each implementation is a subcommand.</summary>
internal interface IBenchmark
{
    string Name { get; }

    string Description { get; }

    void Run(string[] arguments);
}
