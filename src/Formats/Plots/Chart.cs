using System.Text;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using Ulam.Formats.Text;

namespace Ulam.Formats.Plots;

/// <summary>One plot in the report's style. Points that cannot be drawn, as infinite ones, are left out.</summary>
internal sealed class Chart
{
    public const int MaxCurves = 8;

    private const double Largest = 1e300;

    // Okabe and Ito's colours, which stay apart for the colour-blind, with grey for their yellow.
    private static readonly OxyColor[] Colours =
        Array.ConvertAll(["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#888888"], OxyColor.Parse);

    private static readonly OxyColor Ink = OxyColor.Parse("#566270");

    private readonly PlotModel model = new()
    {
        DefaultFont = "Helvetica, Arial, sans-serif",
        TextColor = Ink,
        PlotAreaBorderColor = Ink,
        PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
        Padding = new OxyThickness(4, 8, 16, 4),
    };

    public Chart(string xTitle, string yTitle, bool isXLogarithmic = false, bool isYLogarithmic = false)
    {
        X = NewAxis(AxisPosition.Bottom, xTitle, isXLogarithmic);
        Y = NewAxis(AxisPosition.Left, yTitle, isYLogarithmic);
        model.Axes.Add(X);
        model.Axes.Add(Y);
        (Y.MajorGridlineStyle, Y.MajorGridlineColor) = (LineStyle.Solid, OxyColor.Parse("#E7EBEF"));
        (Y.MinimumPadding, Y.MaximumPadding, Y.IntervalLength, X.IntervalLength) = (0.04, 0.04, 36, 72);
    }

    public Axis X { get; }

    public Axis Y { get; }

    public static Html Grid(IEnumerable<Html> figures, bool isWide = false) => Html.Join(figures) is { IsEmpty: false } all
        ? Html.Of($"<div class=\"{(isWide ? "plots wide" : "plots")}\">{all}</div>")
        : Html.Empty;

    public void Line(int colour, IEnumerable<(double X, double Y)> points, string? name = null, bool isMarked = false, bool isFine = false)
    {
        var series = new LineSeries
        {
            Title = name,
            Color = OxyColor.FromAColor((byte)(isFine ? 170 : 255), Colours[colour]),
            StrokeThickness = isFine ? 0.7 : 1.5,
            MarkerType = isMarked ? MarkerType.Circle : MarkerType.None,
            MarkerFill = Colours[colour],
            MarkerSize = 2.5,
        };
        series.Points.AddRange(points.Where(point => CanDraw(point.X, point.Y)).Select(point => new DataPoint(point.X, point.Y)));
        Add(series, series.Points.Count);
    }

    public void Band(int colour, IEnumerable<(double X, double Lower, double Upper)> points)
    {
        var series = new AreaSeries { Color = OxyColors.Transparent, Fill = OxyColor.FromAColor(48, Colours[colour]) };
        foreach (var (x, lower, upper) in points.Where(point => CanDraw(point.X, point.Lower) && CanDraw(point.X, point.Upper)))
        {
            series.Points.Add(new DataPoint(x, lower));
            series.Points2.Add(new DataPoint(x, upper));
        }

        Add(series, series.Points.Count);
    }

    public void Bars(IReadOnlyList<double> edges, IEnumerable<double> heights)
    {
        var series = new RectangleBarSeries { FillColor = OxyColor.Parse("#7FB8D8"), StrokeColor = OxyColors.White, StrokeThickness = 0.5 };
        var bars = heights.Select((height, i) => new RectangleBarItem(edges[i], 0, edges[i + 1], height));
        foreach (var bar in bars.Where(bar => CanDraw(bar.X0, bar.Y1) && CanDraw(bar.X1, bar.Y1)))
        {
            series.Items.Add(bar);
        }

        (Y.Minimum, Y.MaximumPadding) = (0, 0.12);
        Add(series, series.Items.Count);
    }

    /// <summary>A dashed line across the plot, at this value of the axis. Its label stands so many lines from the top.</summary>
    public void Mark(Axis axis, double value, string? label = null, int lines = 0)
    {
        if (Math.Abs(value) < Largest)
        {
            var type = axis == X ? LineAnnotationType.Vertical : LineAnnotationType.Horizontal;
            var line = new LineAnnotation { Type = type, X = value, Y = value, Text = label, Color = Ink, LineStyle = LineStyle.Dash };
            (line.TextOrientation, line.TextHorizontalAlignment) = (AnnotationTextOrientation.Horizontal, HorizontalAlignment.Left);
            (line.TextMargin, line.TextPadding, line.TextLinePosition) = (0, 3, 1 - (0.07 * Math.Max(lines, 0)));
            model.Annotations.Add(line);
        }
    }

    /// <summary>An image, since inline SVGs would share their ids. Nothing, if there is nothing to draw.</summary>
    public Html ToFigure(string caption, bool isWide = false)
    {
        if (model.Series.Count == 0)
        {
            return Html.Empty;
        }

        if (model.Series.Any(series => series.Title is not null))
        {
            model.Legends.Add(new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendItemSpacing = 12,
                LegendPadding = 4,
                LegendMargin = 2,
            });
        }

        // Long numbers need fewer ticks, and room to reach past the last.
        ((IPlotModel)model).Update(updateData: true);
        if (X is LinearAxis && Digits.Supported(X.ActualMaximum, X.ActualMaximum - X.ActualMinimum).Length is > 7 and var digits)
        {
            X.IntervalLength = 12 * digits;
        }

        var (width, height) = isWide ? (526, 280) : (360, 250);
        var svg = SvgExporter.ExportToString(model, width, height, false, new WideText(), useVerticalTextAlignmentWorkaround: true);
        var source = $"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}";
        return model.GetLastPlotException() is not null
            ? Html.Note($"{caption}: the values cannot be drawn.")
            : Html.Of($"<figure><figcaption>{caption}</figcaption><img alt=\"{caption}\" src=\"{source}\"></figure>");
    }

    private static Axis NewAxis(AxisPosition position, string title, bool isLogarithmic)
    {
        Axis axis = isLogarithmic ? new LogarithmicAxis() : new LinearAxis();
        (axis.Position, axis.Title, axis.TicklineColor, axis.MinorTickSize) = (position, Printable.Line(title), Ink, 0);
        (axis.MajorTickSize, axis.AxisTitleDistance) = (4, 12);
        axis.LabelFormatter = value => (isLogarithmic, value) switch
        {
            (true, >= 0.001 and < 1e18) => Digits.Rounded(value),
            (true, _) => Digits.Supported(value, 10 * value),
            _ => Digits.Supported(Math.Abs(value) < axis.ActualMajorStep / 100 ? 0 : value, 10.01 * axis.ActualMajorStep),
        };
        return axis;
    }

    private static bool CanDraw(Axis axis, double value) => Math.Abs(value) < Largest && (value > 0 || axis is not LogarithmicAxis);

    private bool CanDraw(double x, double y) => CanDraw(X, x) && CanDraw(Y, y);

    private void Add(Series series, int points)
    {
        if (points > 0)
        {
            model.Series.Add(series);
        }
    }

    /// <summary>The reader's browser picks the font, so every character gets the room of a digit in a wide one.</summary>
    private sealed class WideText() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.64 * fontSize * text.Length, fontSize);
    }
}
