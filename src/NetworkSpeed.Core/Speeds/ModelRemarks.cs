namespace NetworkSpeed.Core.Speeds;

/// <summary>The notes that a prediction and a screened element share.</summary>
internal static class ModelRemarks
{
    public const string Separator = "; ";
    public const string NoRoadConstant = "the model has no constant of this road's own";
    public const string TangentOfCurveModel = "curve model: a tangent takes the desired speed or the model's limit";

    public static string OnWidthAdjustment(string id, SpeedEquation? applied) =>
        applied is null ? "no width adjustment: the model has width" : $"speed adjusted for width by {id}";
}
