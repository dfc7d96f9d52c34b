package org.kilotakt.report.chart;

import java.awt.Dimension;
import java.awt.geom.Rectangle2D;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Solution;
import org.w3c.dom.Element;

/** Charts for a file or a page, on white paper. */
public final class Figure {
    private static final int WIDTH = 1000;
    private static final int FRONT_HEIGHT = 440;
    private static final double PIXELS_PER_POINT = 2;

    private final List<Picture.Band> bands;

    private Figure(List<Picture.Band> bands) {
        this.bands = bands;
    }

    public static Figure ofSchedule(Solution solution) {
        return new Figure(new ScheduleCharts(solution, Theme.LIGHT).whole());
    }

    public static Figure of(ModelCharts charts) {
        return new Figure(charts.whole());
    }

    /** In its first two objectives. */
    public static Figure ofFront(Insights insights, String chosen) {
        return new Figure(List.of(new Picture.Band(FrontChart.of(insights, 0, 1, chosen, Theme.LIGHT), FRONT_HEIGHT)));
    }

    public byte[] png() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writePng(new Picture(bands, WIDTH, PIXELS_PER_POINT).image(), bytes);
        return bytes.toByteArray();
    }

    public byte[] svg() throws IOException {
        SVGGraphics2D graphics = new SVGGraphics2D(context(), false);
        int top = 0;
        for (Picture.Band band : bands) {
            band.chart().draw(graphics, new Rectangle2D.Double(0, top, WIDTH, band.height()));
            top += band.height();
        }
        graphics.setSVGCanvasSize(new Dimension(WIDTH, top));
        Element root = graphics.getRoot();
        root.setAttribute("viewBox", "0 0 " + WIDTH + " " + top);
        StringWriter text = new StringWriter();
        graphics.stream(root, text, false, false);
        // XML has no way to write control characters, and viewers need neither the DTD nor Java's names for fonts.
        return text.toString()
                .replaceFirst("(?s)<!DOCTYPE.*?>\\s*", "")
                .replaceAll("font-family=\"[^\"]*\"", "font-family=\"'DejaVu Sans', Verdana, sans-serif\"")
                .replaceAll("[\\p{Cc}\\uFFFE\\uFFFF&&[^\\n]]", " ")
                .getBytes(StandardCharsets.UTF_8);
    }

    private static SVGGeneratorContext context() throws IOException {
        try {
            SVGGeneratorContext context =
                    SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultNSInstance()
                            .newDocumentBuilder()
                            .getDOMImplementation()
                            .createDocument("http://www.w3.org/2000/svg", "svg", null));
            context.setComment(null);
            context.setPrecision(2);
            // Batik's own encoder, which hatching needs, is in a library of its own.
            context.setImageHandler(new ImageHandlerBase64Encoder() {
                @Override
                public void encodeImage(RenderedImage image, OutputStream out) throws SVGGraphics2DIOException {
                    try {
                        writePng(image, out);
                    } catch (IOException e) {
                        throw new SVGGraphics2DIOException(e);
                    }
                }
            });
            return context;
        } catch (ParserConfigurationException e) {
            throw new IOException(e);
        }
    }

    /** Given a plain stream, ImageIO would go by way of the temporary folder. */
    private static void writePng(RenderedImage image, OutputStream out) throws IOException {
        try (MemoryCacheImageOutputStream buffer = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", buffer);
        }
    }
}
