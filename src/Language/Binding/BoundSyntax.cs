using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;

namespace Ulam.Language.Binding;

/// <summary>Stands in the syntax for an expression that has been bound already.</summary>
internal sealed record BoundSyntax(SourceSpan Span, Expression Value) : ExpressionSyntax(Span);
