using ArchUnitNET.Loader;
using NetworkSpeed.Core.Geometry;

namespace NetworkSpeed.Core.Tests;

public sealed class ArchitectureTests
{
    private const string Root = "NetworkSpeed.Core.";

    /// <summary>Each may use only those before it.</summary>
    private static readonly string[] Folders =
    [
        "Spooling",
        "Geometry",
        "Notes",
        "Rows",
        "Network",
        "Alignment",
        "Sections",
        "Context",
        "Speeds",
        "Consistency",
        "Screening",
        "Crashes",
        "Sites",
        "History",
        "Library",
        "Calibration",
    ];

    [Fact]
    public void The_folders_of_Core_depend_one_way_in_the_order_of_the_method()
    {
        var types = new ArchLoader()
            .LoadAssemblies(typeof(GeoPoint).Assembly)
            .Build()
            .Types.Where(type => FolderOf(type.Namespace.FullName) is not null)
            .ToList();
        var backward =
            from type in types
            from target in type.Dependencies.Select(dependency => dependency.Target)
            where
                Array.IndexOf(Folders, FolderOf(target.Namespace?.FullName))
                > Array.IndexOf(Folders, FolderOf(type.Namespace.FullName))
            select $"{type.FullName} uses {target.FullName}";

        Assert.Equal(Folders.Order(), types.Select(type => FolderOf(type.Namespace.FullName)).Distinct().Order());
        Assert.Empty(backward.Distinct());
    }

    private static string? FolderOf(string? name) =>
        name?.StartsWith(Root, StringComparison.Ordinal) == true ? name[Root.Length..].Split('.')[0] : null;
}
