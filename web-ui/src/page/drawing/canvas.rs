//! A canvas, sharp on any screen. Its unit is a CSS pixel times the user's magnification of text.

use std::f64::consts::TAU;

use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::{Anchor, Paint, Palette, Point, Surface, TEXT_SIZE};
use crate::page::host;

pub struct Canvas {
    context: CanvasRenderingContext2d,
    palette: Palette,
    /// Device pixels in a unit.
    density: f64,
    /// Each call into the browser costs, so these are set only when they change.
    fill: Option<Paint>,
    stroke: Option<(Paint, f64)>,
    opacity: f64,
    pub width: f64,
    pub height: f64,
}

impl Canvas {
    /// Clears the element and fits it to its box. `None` if it is not on show.
    pub fn prepare(element: &HtmlCanvasElement) -> Option<Self> {
        let (width, height) = (
            f64::from(element.client_width()),
            f64::from(element.client_height()),
        );
        if width < 1.0 || height < 1.0 {
            return None;
        }
        let (palette, ratio) = (Palette::of(element), host::window().device_pixel_ratio());
        let pixels = (
            (width * ratio).round() as u32,
            (height * ratio).round() as u32,
        );
        if (element.width(), element.height()) != pixels {
            element.set_width(pixels.0);
            element.set_height(pixels.1);
        }
        let context: CanvasRenderingContext2d = element.get_context("2d").ok()??.unchecked_into();
        context.set_font(&format!("{TEXT_SIZE}px {}", palette.font_family));
        context.set_text_baseline("middle");
        context.set_global_alpha(1.0);
        let (zoom, density) = (palette.magnification, ratio * palette.magnification);
        let (width, height) = (width / zoom, height / zoom);
        let canvas = Self {
            context,
            palette,
            density,
            fill: None,
            stroke: None,
            opacity: 1.0,
            width,
            height,
        };
        canvas.look_at((0.0, 0.0), 1.0);
        canvas
            .context
            .clear_rect(0.0, 0.0, width + 1.0, height + 1.0);
        Some(canvas)
    }

    pub fn magnification(&self) -> f64 {
        self.palette.magnification
    }

    /// From now on `corner` is drawn at the top left, and everything is scaled.
    pub fn look_at(&self, corner: Point, scale: f64) {
        let scale = scale * self.density;
        self.context
            .set_transform(scale, 0.0, 0.0, scale, -corner.0 * scale, -corner.1 * scale)
            .ok();
    }

    pub fn rectangle(&mut self, (x, y): Point, (width, height): Point, paint: Paint) {
        self.fill_with(paint);
        self.context.fill_rect(x, y, width, height);
    }

    fn set_opacity(&mut self, opacity: f64) {
        if std::mem::replace(&mut self.opacity, opacity) != opacity {
            self.context.set_global_alpha(opacity);
        }
    }

    fn fill_with(&mut self, paint: Paint) {
        self.set_opacity(paint.1);
        if self
            .fill
            .replace(paint)
            .is_none_or(|before| before.0 != paint.0)
        {
            self.context
                .set_fill_style_str(self.palette.colour(paint.0));
        }
    }

    fn stroke_with(&mut self, paint: Paint, width: f64) {
        self.set_opacity(paint.1);
        if self.stroke.replace((paint, width)) != Some((paint, width)) {
            self.context
                .set_stroke_style_str(self.palette.colour(paint.0));
            self.context.set_line_width(width);
        }
        self.context.stroke();
    }

    fn trace(&self, corners: &[Point]) {
        self.context.begin_path();
        corners
            .iter()
            .for_each(|&(x, y)| self.context.line_to(x, y));
    }

    fn trace_circle(&self, (x, y): Point, radius: f64) {
        self.context.begin_path();
        self.context.arc(x, y, radius, 0.0, TAU).ok();
    }
}

impl Surface for Canvas {
    fn line(&mut self, from: Point, to: Point, width: f64, paint: Paint) {
        self.trace(&[from, to]);
        self.stroke_with(paint, width);
    }

    fn polygon(&mut self, corners: &[Point], paint: Paint) {
        self.trace(corners);
        self.fill_with(paint);
        self.context.fill();
    }

    fn block(&mut self, corner: Point, size: Point, paint: Paint) {
        self.rectangle(corner, size, paint);
    }

    fn disc(&mut self, centre: Point, radius: f64, paint: Paint) {
        self.trace_circle(centre, radius);
        self.fill_with(paint);
        self.context.fill();
    }

    fn ring(&mut self, centre: Point, radius: f64, width: f64, paint: Paint) {
        self.trace_circle(centre, radius);
        self.stroke_with(paint, width);
    }

    fn text(&mut self, text: &str, (x, y): Point, anchor: Anchor, paint: Paint) {
        self.fill_with(paint);
        self.context
            .set_text_align(["left", "center", "right"][anchor as usize]);
        self.context.fill_text(text, x, y).ok();
    }
}
