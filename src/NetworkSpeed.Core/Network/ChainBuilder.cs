using NetworkSpeed.Core.Network.Parts;
using NetworkSpeed.Core.Spooling;

namespace NetworkSpeed.Core.Network;

/// <summary>
/// Turns lines into chains: unbroken stretches of one two-lane, two-way road. A chain must not end where the data
/// merely happens to be cut, since a curve cut in two is rated wrongly; and it must end at a roundabout, a dual
/// carriageway or a corner, which would otherwise become curves. The result does not depend on the order of the lines.
/// </summary>
internal static class ChainBuilder
{
    public static RoadNetwork Build(
        IReadOnlyList<RoadLine> lines,
        IReadOnlyList<RoadClass> classes,
        string? defaultClass,
        NetworkSettings settings
    ) => Build(lines, new RoadClassifier(lines, classes, defaultClass, settings), settings);

    /// <param name="spool">Where it is in use, the network is chained a part at a time.</param>
    public static RoadNetwork Build(
        IReadOnlyList<RoadLine> lines,
        RoadClassifier classifier,
        NetworkSettings settings,
        Spool? spool = null
    )
    {
        settings.Validate();
        spool ??= Spool.Unlimited;
        var account = new NetworkAccount(spool);
        if (spool.IsInUse)
            new PartwiseChaining(lines, classifier, settings, spool).AddTo(account);
        else
            new TracedLines(lines, classifier, settings).AddTo(account, _ => true);
        return account.Close();
    }
}
