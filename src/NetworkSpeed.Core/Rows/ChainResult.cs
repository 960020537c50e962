namespace NetworkSpeed.Core.Rows;

/// <summary>All that screening one chain yields.</summary>
/// <param name="Elements">Forward in the order driven, then backward in the order driven.</param>
internal sealed record ChainResult(IReadOnlyList<RatedSection> Sections, IReadOnlyList<RatedElement> Elements);
