using Avalonia.Controls;

namespace PhaseBci.App.Operator.Spell;

internal sealed partial class TypingView : UserControl
{
    public TypingView() => InitializeComponent();
}
