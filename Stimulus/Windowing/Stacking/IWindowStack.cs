using System.Drawing;

namespace PhaseBci.Stimulus.Windowing.Stacking;

/// <summary>The desktop's windows in their order, which SDL does not tell. For one thread at a time.</summary>
internal interface IWindowStack : IDisposable
{
    /// <summary>Null while our window cannot be found.</summary>
    (Rectangle Ours, IEnumerable<Rectangle> Above)? Look();
}
